// In place of the builds of QuickJS that emdd never starts, which weigh megabytes.
export default undefined
