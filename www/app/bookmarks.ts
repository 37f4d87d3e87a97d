// Each view keeps its set-up in the address. This brings a visitor who returns to a view back to that address.

import { withStorage } from "./storage.ts";

const addresses = new Map<string, string>();
const keyOf = (path: string): string => `glassbox.address.${path}`;

export function bookmark(path: string, hash: string): void {
  addresses.set(path, hash);
  withStorage(() => sessionStorage.setItem(keyOf(path), hash));
}

export function lastAddress(path: string): string {
  return addresses.get(path) ?? withStorage(() => sessionStorage.getItem(keyOf(path))) ?? `#/${path}`;
}
