"""Joints under known forces."""

from keiryo.design.joints.check import CheckedJoint, JointsOutcome, check_joint_demands
from keiryo.design.joints.joint import JointDemand, JointLoad

__all__ = ["CheckedJoint", "JointDemand", "JointLoad", "JointsOutcome", "check_joint_demands"]
