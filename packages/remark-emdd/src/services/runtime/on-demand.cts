export = {
  sucrase: () => require('sucrase'),
  // Older compilers, such as that of jiti 1, refuse the second argument. They leave this file to Node.
  importModule: (url: string, options: ImportCallOptions | undefined) =>
    import(/* @vite-ignore */ /* webpackIgnore: true */ url, options)
}
