// What bundle.js puts in.
declare const WORKER_SCRIPT: string;
/** The folder models/, by path. */
declare const MODELS: Record<string, string>;

declare module "*.css";
