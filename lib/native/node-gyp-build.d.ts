declare module 'node-gyp-build' {
  /** The path of the package's addon for this platform. Throws if it has none. */
  export function resolve(packageRoot: string): string;
}
