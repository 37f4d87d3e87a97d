// Every function exported here can be called from the page as `connection.call(name, args, options)`.
// It gets a Job first, then the arguments.

export * from "./engine.ts";
export * from "./files.ts";
export * from "./kernels.ts";
export * from "./reading.ts";
export * from "./stepping.ts";
export * from "./studies.ts";
export * from "./sweeps.ts";
