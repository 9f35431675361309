import { RESETS_AT, RESETS_IN } from "./cues/failures.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const UNITS: Record<string, number> = { d: DAY, h: 60 * MINUTE, m: MINUTE, s: 1000, ms: 1 };
/** A limit that is still reported just after its time is about to lift, and not a day away. */
const LATE = 5 * MINUTE;

/** When the limit that an error speaks of will lift, in milliseconds since 1970. Undefined where it does not say. */
export function resetTimeIn(text: string, now = Date.now()): number | undefined {
  const stamp = /\|(\d{10})\b/.exec(text)?.[1];
  if (stamp) return Number(stamp) * 1000;
  const span = RESETS_IN.exec(text)?.[1];
  if (span) {
    const parts = [...span.toLowerCase().matchAll(/([\d.]+)\s*(ms|[dhms])/g)];
    return parts.reduce((time, [, amount, unit = ""]) => time + Number(amount) * (UNITS[unit] ?? 0), now);
  }
  const [, day, clock, zone] = RESETS_AT.exec(text) ?? [];
  try {
    return clock ? nextTime(day, minutesOf(clock) * MINUTE, zone, now) : undefined;
  } catch (error) {
    // A zone or a day that does not exist.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function minutesOf(clock: string): number {
  const [hours = 0, minutes = 0] = (clock.match(/\d+/g) ?? []).map(Number);
  const isTwelveHour = /m$/i.test(clock);
  return (isTwelveHour ? (hours % 12) + (/pm$/i.test(clock) ? 12 : 0) : hours) * 60 + minutes;
}

/** With no zone the time is this machine's, where the agent runs too. */
function nextTime(day: string | undefined, time: number, zone: string | undefined, now: number): number | undefined {
  const today = Math.floor((now + offsetOf(zone, now)) / DAY) * DAY;
  const year = new Date(today).getUTCFullYear();
  const named = day?.replace(/(?<=\d)(?:st|nd|rd|th)/i, "");
  const dates = named && (/\d{4}/.test(named) ? [named] : [`${named} ${year}`, `${named} ${year + 1}`]);
  const days = dates ? dates.map((date) => Date.parse(`${date} 00:00 UTC`)) : [today, today + DAY];
  const times = days.map((start) => start + time).map((wall) => wall - offsetOf(zone, wall - offsetOf(zone, wall)));
  return times.find((each) => each > now - LATE);
}

function offsetOf(timeZone: string | undefined, at: number): number {
  const name = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }).format(at);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(name) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}
