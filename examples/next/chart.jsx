export default function Chart({rows, stacked}) {
  return (
    <figure data-stacked={stacked === true}>
      {rows.reduce((sum, row) => sum + Number(row.crates), 0)} crates
    </figure>
  )
}
