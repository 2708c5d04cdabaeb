import pytest
from scipy import stats

from sleep_radar_dsp.causes.tails import binomial_tail, skewed_tail, student_tail


@pytest.mark.parametrize(
    ("count", "trials", "chance"),
    [(0, 5, 0.1), (7, 9, 0.1), (9, 9, 0.5), (80, 9000, 0.004), (1, 4, 0)],
)
def test_the_binomial_tail_is_exact(count, trials, chance):
    assert binomial_tail(count, trials, chance) == pytest.approx(
        stats.binom.sf(count - 1, trials, chance)
    )


@pytest.mark.parametrize("mean", [0.05, 0.5, 5, 50])
def test_the_skewed_tail_is_not_too_bold_for_rare_responses(mean):
    count = int(stats.poisson.isf(1e-4, mean)) + 1
    exact = stats.poisson.sf(count - 1, mean)
    assert exact / 3 < skewed_tail(count - mean, mean, mean) < 30 * exact


@pytest.mark.parametrize(("t", "degrees"), [(-1, 8), (2.9, 8), (3.5, 40)])
def test_students_tail(t, degrees):
    assert student_tail(t, degrees) == pytest.approx(stats.t.sf(t, degrees), rel=0.03)
