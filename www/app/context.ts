/** What the router hands to a view as it mounts. */
export interface ViewContext {
  /** What follows the `?` in the address's hash. */
  params: URLSearchParams;
  /** Aborts when the user leaves the view: stop its work and free its simulations then. */
  signal: AbortSignal;
}
