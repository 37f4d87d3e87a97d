import { makeControl, shownValue } from "../../player/key-control.ts";
import { titleKeys } from "../../player/names.ts";
import type { PlayerView } from "../../player/player-view.ts";
import type { OnEdit } from "../../player/setup-form.ts";
import { h } from "../../ui/index.ts";

/** Makes each run's title a menu of what sets it apart, and puts a menu of kernels by every picture. */
export function offerPickers(playerView: PlayerView, onEdit: OnEdit): void {
  const { player, figures } = playerView;
  const places = figures.map(({ heading }) => {
    const title = h("div", { class: "run-picker" }, ...heading.children);
    const kernel = h("div", { class: "run-picker small muted", hidden: true }, h("span", {}, "Kernel"));
    heading.append(title, kernel);
    return { title, kernel };
  });

  const offer = (holder: HTMLElement, name: string | undefined, place: number): void => {
    const { catalogue, runs } = player;
    const [key, run] = [catalogue?.keys.find((key) => key.name === name), runs[place]];
    const old = holder.querySelector("select");
    const focused = old?.matches(":focus");
    old?.remove();
    const control = catalogue && key && run && makeControl(key, catalogue, run);
    if (!(control instanceof HTMLSelectElement) || !catalogue || !key || !run) return;
    // This menu is never seen closed, so its options have room for what a hover would say.
    for (const option of control.options) if (option.title) option.text += `: ${option.title}`;
    const running = shownValue(key.name, catalogue, run);
    control.value = running;
    control.dataset.picker = key.name;
    control.ariaLabel = key.label + (runs.length > 1 ? ` of run ${"AB"[place]}` : " of this run");
    control.addEventListener("change", () => {
      onEdit(place, key.name, control.value).catch((error) => {
        control.value = running;
        playerView.complain("Not changed.", error);
      });
    });
    holder.append(control);
    if (focused) control.focus({ preventScroll: true });
  };

  player.listen((event) => {
    if (event !== "load") return;
    const [key, another] = titleKeys(player.runs);
    const titled = another || key === "dimensions" ? undefined : key;
    for (const [place, { title, kernel }] of places.entries()) {
      offer(title, titled, place);
      kernel.hidden = titled === "kernel";
      offer(kernel, kernel.hidden ? undefined : "kernel", place);
    }
  });
}
