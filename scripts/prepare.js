// Builds after an install, and so for a project that takes emdd from git.
import {execSync} from 'node:child_process'
import {existsSync} from 'node:fs'

// Yarn 1 has then put the other names in `names/` where the workspaces belong.
if (existsSync('node_modules/.yarn-integrity'))
  execSync('npm ci --ignore-scripts --include=dev', {stdio: 'inherit'})
execSync('npm run build', {stdio: 'inherit'})
