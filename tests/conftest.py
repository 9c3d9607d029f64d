import os

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# On a slow machine, lines of progress would get into what the tests read from stderr.
os.environ["PENDULUM_NO_PROGRESS"] = "1"
