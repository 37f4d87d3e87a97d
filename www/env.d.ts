/** tools/bundle.mjs turns an imported style sheet into its minified text. */
declare module "*.css" {
  const text: string;
  export default text;
}

/** It turns such an import into the address of that file, gzipped. */
declare module "*?packed" {
  const address: string;
  export default address;
}
