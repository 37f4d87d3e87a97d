/// <reference lib="esnext.disposable" />
/* tslint:disable */
/* eslint-disable */
export interface SelfWeights {
    gdsph: [number, number][];
    isph: [number, number][];
}
export interface Lens {
    zoom?: number;
    centre?: [number, number];
    stain?: Stain | undefined;
}
export interface Machine {
    name: string;
    cells: string[];
}
export interface Outcome {
    id: string;
    task: Task;
    config: Config;
    until: number;
    values: Record<string, number>;
    curve?: Curve;
    pictures?: string[];
    fingerprint: string;
    seconds: number;
    failure?: string;
}
export interface OwnKernel {
    format: string;
    version: number;
    name: string;
    polynomial?: number[];
    blend?: Record<string, number>;
    selfWeights: SelfWeights;
    selfWeights2d?: SelfWeights;
}
export interface NegativeStretch {
    from: number;
    to: number;
    lowest: number;
}
export interface View {
    width?: number;
    height?: number;
    style?: Style;
    quantity?: Quantity;
    axis?: Axis | undefined;
    slice?: number;
    range?: [number, number] | undefined;
    colours?: Colours | undefined;
}
export interface Grid {
    name: string;
    title: string;
    note: string;
    head: string[];
    rows: GridRow[];
    pictures: boolean;
}
export type TargetSpec = string | { table: string; along: Coordinate | undefined } | { picture: Shades };
export interface Config {
    problem: ProblemName;
    dimensions: 2 | 3;
    nx: number;
    method: Method;
    kernel: KernelChoice;
    neighbours: number;
    smoothing: Smoothing;
    start: Start;
    seed: number;
    viscosity: Viscosity;
    alpha: number;
    beta: number;
    diffusion: number;
    courant: number;
    correction: boolean;
    gamma: number;
    contrast?: number;
    mach?: number;
    depth?: number;
    left?: [number, number, number];
    right?: [number, number, number];
    target?: TargetSpec;
    box?: [number, number, number];
    particles?: number;
    exponent?: number;
    stages?: Stages;
    density?: string;
    vx?: string;
    vy?: string;
    vz?: string;
    pressure?: string;
    pushes?: [number, number, number, number, number, number][];
}
export interface Catalogue {
    keys: Key[];
    kernels: KernelEntry[];
    maxParticles: number;
}
export interface Disorder {
    q0: number;
    q1: number;
    e0: number;
    e1: number;
    closestPair: number;
}
export type Method = "gdsph" | "isph";
export interface ColumnReading {
    name: string;
    example: string;
    meaning: string;
    reading: string;
    used: boolean;
}
export interface Profile {
    name: string;
    xLabel: string;
    yLabel: string;
    x: number[];
    y: number[];
    exactX: number[];
    exactY: number[];
}
export interface SeedCheck {
    kernel: string;
    seed: number;
    cost?: number;
    selfWeight?: number;
}
export interface Stint {
    version: string;
    runs: number;
}
export interface Shades {
    width: number;
    height: number;
    shades: number[];
}
export interface GridEntry {
    cell: string;
    text: string;
    detail: string;
    shade: number;
    picture: string;
}
export type KernelChoice = string | OwnKernel;
export type Viscosity = "fixed" | "switch" | "reconstructed";
export interface Sample {
    time: number;
    densityMean: number;
    densityError: number;
    energy: number;
    kineticEnergy: number;
    energyDrift: number;
    momentum: number;
    angularMomentum: number;
    entropy: number;
    l1?: number;
    validRegion?: [number, number];
    shockRadius?: number;
    modeAmplitude?: number;
}
export interface Timings {
    sort: number;
    integrate: number;
    search: number;
    pairs: number;
    gradients: number;
    shear: number;
    forces: number;
    serial: number;
}
export interface SearchSettings {
    objective: Objective;
    dimensions: 2 | 3;
    method: Method;
    neighbours: number;
    smoothing: Smoothing;
    viscosity: Viscosity;
    nx: number;
    seed: number;
    start: KernelChoice;
    pool: KernelChoice[];
    evaluations: number;
    checkNx: number;
}
export interface Seconds {
    setup: number;
    run: number;
}
export type Task = "measure" | "profile" | "pictures" | "growth" | "calibrate";
export interface Legend {
    label: string;
    range: [number, number];
    dataRange: [number, number];
    colours: string[];
    xLabel: string;
    yLabel: string;
    xRange: [number, number];
    yRange: [number, number];
}
export interface Effort {
    globalIterations: number;
    localIterations: number;
    capped: boolean;
}
export interface FileInfo {
    format: string;
    notes: string[];
}
export interface Comparison {
    identical: boolean;
    cells: number;
    differences: string[];
    summary: string;
}
export interface BatchProgress {
    cell: string;
    cellFraction: number;
    done: number;
    total: number;
    fraction: number;
    secondsLeft?: number;
}
export interface Cell {
    id: string;
    task: Task;
    config: Config;
    until: number;
}
export interface Chart {
    name: string;
    title: string;
    x: ChartAxis;
    y: ChartAxis;
    series: ChartSeries[];
}
export interface ChartAxis {
    label: string;
    log: boolean;
    ticks: number[];
}
export interface ChartSeries {
    label: string;
    style: Mark;
    colour?: number;
    points: Curve;
}
export interface Check {
    label: string;
    cells: string[];
    published?: number;
    ours?: number;
    difference?: number;
    tolerance?: number;
    verdict: Verdict;
    shown: string[];
}
export interface Curve {
    x: number[];
    y: number[];
}
export interface Evaluation {
    fold: number;
    coefficients: [number, number];
    cost?: number;
    best: number;
}
export interface Finding {
    claim: string;
    headline: boolean;
    standing: ClaimVerdict;
    tally: string;
    checks: string[];
}
export interface GridRow {
    label: string;
    entries: GridEntry[];
}
export interface KernelCurves {
    q: number[];
    value: number[];
    slope: number[];
    wavenumber: number[];
    transform: number[];
}
export interface KernelEntry {
    name: string;
    family: string;
    description: string;
}
export interface KernelInspection {
    kernel: OwnKernel;
    dimensions: 2 | 3;
    formula: string;
    sigma: number;
    width: number;
    negativeStretches: NegativeStretch[];
    warnings: string[];
    curves: KernelCurves;
}
export interface KernelSource {
    fileName: string;
    code: string;
}
export interface Key {
    name: string;
    help: string;
    choices?: string[];
    min?: number;
    max?: number;
    problems: string[];
}
export interface Member {
    coefficients: [number, number];
    cost?: number;
}
export interface Metrics extends Sample, Disorder {
    isotropicParticles: number;
}
export interface Neighbour {
    index: number;
    offset: [number, number, number];
    distance: number;
    q: number;
    mass: number;
    weight: number;
    share: number;
}
export interface Probe {
    index: number;
    time: number;
    x: number;
    y: number;
    z: number;
    vx: number;
    vy: number;
    vz: number;
    m: number;
    h: number;
    rho: number;
    u: number;
    P: number;
    support: number;
    selfWeight: number;
    neighbours: Neighbour[];
    curve: number[];
}
export interface Report {
    version: string;
    config: Config;
    particles: number;
    steps: number;
    time: number;
    seconds: Seconds;
    metrics: Metrics;
    glass: Effort;
    selfWeight: number;
    fingerprint: string;
    file?: FileInfo;
    columns?: ColumnReading[];
    tableColumns?: ColumnReading[];
    note?: string;
    warning?: string;
    failure?: string;
}
export interface Results {
    format: string;
    formatVersion: number;
    version: string;
    size: Size;
    seed: number;
    viscosity?: Viscosity;
    checks: Check[];
    machines?: Machine[];
    cells: Outcome[];
}
export interface SearchReport {
    format: string;
    version: number;
    settings: SearchSettings;
    stage: "searching" | "checking" | "done";
    progress: number;
    kernel: OwnKernel;
    cost?: number;
    blend: [string, number][];
    folding: [string, string];
    population: Member[];
    verdict: Standing[];
    checks: SeedCheck[];
    evaluations: Evaluation[];
    madeBy: Stint[];
    notes: string[];
}
export interface Standing {
    kernel: string;
    cost?: number;
    ratio?: number;
}
export interface Status {
    stage: Stage;
    iteration: number;
    progress: number;
    capped: boolean;
    time: number;
    steps: number;
    endTime: number;
    particles: number;
    box: [number, number, number];
    kernel: string;
    note?: string;
    warning?: string;
    failure?: string;
}
export interface StudyFile {
    name: string;
    text: string;
}
export interface StudyReview {
    name: string;
    title: string;
    about: string;
    ours: boolean;
    cells: Cell[];
    cellsLeft: number;
    workLeft: number;
    checks: Check[];
    figures: Figure[];
    findings: Finding[];
}
export type Axis = "x" | "y" | "z";
export type ClaimVerdict = "reproduced" | "reproduced so far" | "differs" | "judge by eye" | "not run";
export type Colours = "viridis" | "inferno" | "cividis" | "diverging";
export type Coordinate = "x" | "y" | "z" | "r";
export type Figure = Grid | Chart;
export type Mark = "line" | "marked" | "points" | "dots";
export type Objective = "glass" | "gresho";
export type ProblemName = "gresho" | "kh" | "kh-mcnally" | "sod" | "glass" | "file" | "sedov" | "formula";
export type Quantity = "density" | "pressure" | "energy" | "speed" | "vx" | "vy" | "vz" | "vphi" | "smoothing";
export type Size = "quick" | "paper";
export type Smoothing = "nearest" | "density";
export type Stage = "calibrating" | "global" | "local" | "ready";
export type Stages = "both" | "local";
export type Stain = "dye" | "viscosity";
export type Start = "glass" | "tiled" | "lattice" | "random";
export type Style = "particles" | "field";
export type Verdict = "agrees" | "disagrees" | "incomparable" | "pending";
