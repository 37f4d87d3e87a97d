import type { Instrument } from "../../element/instrument.ts";
import { makeControl, shownValue } from "../../element/key-control.ts";
import { keyName, titleKeys } from "../../element/names.ts";
import type { OnEdit } from "../../element/setup-form.ts";
import { h } from "../../ui/index.ts";

/** Makes each run's title a menu of what sets it apart, and puts a menu of kernels by every picture. */
export function offerPickers(instrument: Instrument, onEdit: OnEdit): void {
  const { player, views } = instrument;
  const places = views.map(({ heading }) => {
    const title = h("div", { class: "run-picker" }, ...heading.children);
    const kernel = h("div", { class: "run-picker small muted", hidden: true }, h("span", {}, "Kernel"));
    heading.append(title, kernel);
    return { title, kernel };
  });

  const offer = (holder: HTMLElement, name: string | undefined, place: number): void => {
    const { catalogue, lanes } = player;
    const [key, lane] = [catalogue?.keys.find((key) => key.name === name), lanes[place]];
    const old = holder.querySelector("select");
    const focused = old?.matches(":focus");
    old?.remove();
    const control = catalogue && key && lane && makeControl(key, catalogue, lane);
    if (!(control instanceof HTMLSelectElement) || !catalogue || !key || !lane) return;
    // This menu is never seen closed, so its options have room for what a hover would say.
    for (const option of control.options) if (option.title) option.text += `: ${option.title}`;
    const running = shownValue(key.name, catalogue, lane);
    control.value = running;
    control.dataset.picker = key.name;
    control.ariaLabel = keyName(key.name) + (lanes.length > 1 ? ` of run ${"AB"[place]}` : " of this run");
    control.addEventListener("change", () => {
      onEdit(place, key.name, control.value).catch((error) => {
        control.value = running;
        instrument.complain("Not changed.", error);
      });
    });
    holder.append(control);
    if (focused) control.focus({ preventScroll: true });
  };

  player.listen((event) => {
    if (event !== "load") return;
    const [key, another] = titleKeys(player.lanes);
    const titled = another || key === "dimensions" ? undefined : key;
    for (const [place, { title, kernel }] of places.entries()) {
      offer(title, titled, place);
      kernel.hidden = titled === "kernel";
      offer(kernel, kernel.hidden ? undefined : "kernel", place);
    }
  });
}
