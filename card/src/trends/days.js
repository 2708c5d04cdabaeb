import { DAY_S } from "../locale.js";

export const WEEK = 7;

/**
 * One slot for each day from the first night on, empty where nothing was recorded.
 *
 * A night belongs to the day whose usual waking time is nearest its own, so that no
 * clock time splits a shift worker's nights. Its times count from that day's midnight.
 */
export function daysOf({ nights, trends, now_s }, locale) {
  const dayOf = ({ woke_s }) =>
    Math.round((locale.wall(woke_s) - trends.wake_time_of_day_s) / DAY_S);
  const today = Math.floor(locale.wall(now_s) / DAY_S);
  const last = Math.max(today, ...nights.map(dayOf));
  const first = Math.min(last - WEEK + 1, ...nights.map(dayOf));
  const slots = Array.from({ length: last - first + 1 }, (_, index) => ({
    midnightS: (first + index) * DAY_S,
    sleeps: [],
    sleepS: null,
    coughs: null,
  }));
  for (const night of nights) {
    const slot = slots[dayOf(night) - first];
    const ofDay = (timeS) => locale.wall(timeS) - slot.midnightS;
    slot.sleeps.push({
      bedS: ofDay(night.start_s),
      asleepS: ofDay(night.fell_asleep_s),
      wokeS: ofDay(night.woke_s),
    });
    slot.sleepS += night.total_sleep_s;
    if (night.coughs != null) slot.coughs += night.coughs;
  }
  return slots;
}
