export { button, type Choice, checkbox, field, progress, segmented, select, slider } from "./controls.ts";
export { type Cell, toCsv } from "./csv.ts";
export { type Child, fill, h, setText, symbol } from "./dom.ts";
export { canvasToPng, copyText, download, fileName } from "./download.ts";
export { explained, explainer, setExplained, term } from "./explain.ts";
export { formatChange, formatCount, formatDuration, formatNumber } from "./format.ts";
export { type IconName, icon } from "./icons.ts";
export { Notice, type Tone } from "./notice.ts";
export { badge, panel, readouts, table, viewHead } from "./panels.ts";
