// What `require` finds. To Node, `#entries/` is the module itself. A loader such as jiti 1, which would
// compile each module again, gets the `.cjs` file, and leaves that to Node.
export * from '#entries/index'
