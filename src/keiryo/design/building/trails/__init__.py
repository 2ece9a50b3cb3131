"""From the loads on a part of a stud building to the force that is checked.

A trail is worked out only for what a report prints. Tests hold it to the force in the check.
"""
