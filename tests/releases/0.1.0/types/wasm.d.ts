/// <reference lib="esnext.disposable" />
/* tslint:disable */
/* eslint-disable */
export interface SelfWeights {
    gdsph: [number, number][];
    isph: [number, number][];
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
    nx: number;
    method: Method;
    kernel: KernelChoice;
    neighbours: number;
    smoothing: Smoothing;
    start: Start;
    seed: number;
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
    method: Method;
    neighbours: number;
    smoothing: Smoothing;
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
    failure?: string;
}
export interface Results {
    format: string;
    formatVersion: number;
    version: string;
    size: Size;
    seed: number;
    checks: Check[];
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
    cells: Cell[];
    cellsLeft: number;
    workLeft: number;
    checks: Check[];
    figures: Figure[];
}
export type Axis = "x" | "y" | "z";
export type Colours = "viridis" | "inferno" | "cividis" | "diverging";
export type Coordinate = "x" | "y" | "z" | "r";
export type Figure = Grid | Chart;
export type Mark = "line" | "marked" | "points" | "dots";
export type Objective = "glass" | "gresho";
export type ProblemName = "gresho" | "kh" | "kh-mcnally" | "sod" | "glass" | "file";
export type Quantity = "density" | "pressure" | "energy" | "speed" | "vx" | "vy" | "vz" | "vphi" | "smoothing";
export type Size = "quick" | "paper";
export type Smoothing = "nearest" | "density";
export type Stage = "calibrating" | "global" | "local" | "ready";
export type Stages = "both" | "local";
export type Start = "glass" | "tiled" | "lattice" | "random";
export type Style = "particles" | "field";
export type Verdict = "agrees" | "disagrees" | "incomparable" | "pending";
