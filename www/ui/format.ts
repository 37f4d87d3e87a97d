const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]).join("");
  return `10${exponent < 0 ? "⁻" : ""}${digits}`;
}

export function capitalise(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function withMinusSign(text: string): string {
  return text.replace("-", "−");
}

/** A measurement to so many significant digits: 0.0565, or 3.20×10⁻⁴ when very small or large. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  if (value === 0) return "0";
  const [mantissa = "", power] = value.toExponential(digits - 1).split("e");
  const exponent = Number(power);
  if (exponent < -3 || exponent > 4) return `${withMinusSign(mantissa)}×${powerOfTen(exponent)}`;
  return withMinusSign(value.toFixed(Math.max(0, digits - 1 - exponent)));
}

/** As `formatNumber`, without trailing zeros: 0.5, not 0.500. */
export function formatShort(value: number, digits: number): string {
  return formatNumber(value, digits)
    .replace(/(\.\d*?)0+(?=$|×)/, "$1")
    .replace(/\.(?=$|×)/, "");
}

/** A fractional change in per cent: −0.34 is "−34%". One that rounds to zero has no sign. */
export function formatChange(change: number | undefined, decimals: number): string {
  if (change === undefined || !Number.isFinite(change)) return "–";
  const size = Math.abs(100 * change).toFixed(decimals);
  return `${Number(size) === 0 ? "" : change < 0 ? "−" : "+"}${size}%`;
}

export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}
