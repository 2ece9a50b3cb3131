import gc
import os

from hypothesis import HealthCheck, settings

# As the command line does: full collections and spinning BLAS threads would add minutes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)

# Seeded and quick, so that a failure repeats and the suite stays short.
settings.register_profile(
    "keiryo",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("keiryo")
