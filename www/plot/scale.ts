import { powerOfTen, withMinusSign } from "../ui/format.ts";
import type { Axis } from "./types.ts";

/** Data that vary by less than this share of their size are a constant with rounding noise. */
const FLAT = 1e-5;

export interface Tick {
  value: number;
  label: string;
}

export interface Scale {
  /** Where a value lies, from 0 to 1; not finite if the axis cannot show it. */
  fraction(value: number): number;
  ticks: Tick[];
}

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundStep(rough: number): number {
  const decade = 10 ** Math.floor(Math.log10(rough));
  const lead = rough / decade;
  return decade * (lead > 7 ? 10 : lead > 3.2 ? 5 : lead > 1.4 ? 2 : 1);
}

function plainLabel(value: number): string {
  const [mantissa = "", power] = Number(value.toPrecision(10)).toExponential().split("e");
  const exponent = Number(power);
  if (exponent >= -3 && exponent <= 4) return withMinusSign(String(Number(value.toPrecision(10))));
  return mantissa === "1" ? powerOfTen(exponent) : `${withMinusSign(mantissa)}×${powerOfTen(exponent)}`;
}

/** About `count` round values from `min` to `max`. */
export function linearTicks(min: number, max: number, count: number): Tick[] {
  const step = roundStep((max - min) / Math.max(count, 2));
  const first = Math.ceil(min / step - 1e-6);
  const length = Math.floor(max / step + 1e-6) - first + 1;
  if (!(length > 0 && length < 1000)) return [];
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const size = Math.max(Math.abs(min), Math.abs(max));
  const fixed = size >= 1e-3 && size < 1e5 && decimals < 10;
  return Array.from({ length }, (_, at) => {
    const value = (first + at) * step;
    return {
      value,
      label: fixed && value !== 0 ? withMinusSign(value.toFixed(decimals)) : plainLabel(value),
    };
  });
}

function logTicks(min: number, max: number, count: number): Tick[] {
  const decades = Math.log10(max) - Math.log10(min);
  if (decades < 0.8) return linearTicks(min, max, count);
  const leads = decades * 2 <= count ? [1, 2, 5] : [1];
  const stride = Math.max(1, Math.ceil(decades / (count + 1)));
  const ticks: Tick[] = [];
  for (
    let power = Math.floor(Math.log10(min) / stride) * stride;
    10 ** power <= max * 1.001;
    power += stride
  ) {
    for (const lead of leads) {
      const value = lead * 10 ** power;
      const label = leads.length === 1 && power !== 0 ? powerOfTen(power) : plainLabel(value);
      if (value >= min * 0.999 && value <= max * 1.001) ticks.push({ value, label });
    }
  }
  return ticks;
}

function extent(columns: ArrayLike<number>[], log: boolean): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let at = 0; at < column.length; at++) {
      const value = column[at] as number;
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : log ? [0.1, 1] : [0, 1];
}

/** Fits an axis to its data, leaving `margin` of the span clear at each end that is not fixed. */
export function fitScale(axis: Axis, columns: ArrayLike<number>[], tickCount: number, margin: number): Scale {
  const forward = axis.log ? Math.log10 : (value: number) => value;
  const [dataMin, dataMax] = extent(columns, axis.log ?? false);
  let low = forward(axis.min ?? dataMin);
  let high = Math.max(low, forward(axis.max ?? dataMax));
  const flat = high - low <= FLAT * Math.abs(high);
  const room = flat ? (axis.log ? 0.5 : Math.abs(high) * 0.1 || 1) : (high - low) * margin;
  if (axis.min === undefined) low -= room;
  if (axis.max === undefined || high === low) high += room;
  const isOnAxis = (value: number): boolean => forward(value) >= low && forward(value) <= high;
  const ticks =
    axis.ticks?.filter(isOnAxis).map((value) => ({ value, label: plainLabel(value) })) ??
    (axis.log ? logTicks(10 ** low, 10 ** high, tickCount) : linearTicks(low, high, tickCount));
  return { fraction: (value) => (forward(value) - low) / (high - low), ticks };
}
