// In place of `#platform`: no files, as no trust that reads them, and no large library for YAML.
import Papa from 'papaparse'

export const platform = {loadCsv: () => Papa}
