import os

from hypothesis import HealthCheck, Phase, settings

# Seeded everywhere, so that a red run can be repeated.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
    # Mutation testing needs only the fact of a failure.
    phases=[Phase.explicit, Phase.generate] if "ROBUST_GRAY_NO_SHRINKING" in os.environ else Phase,
)
settings.load_profile("seeded")
