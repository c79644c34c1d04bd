/** A document that needs each module that loads late, and its HTML with the preset `full`. */
export const everyFeature = {
  source:
    '---\na: 1\n---\n# "A" ==b== $c$\n\n```js\nd\n```\n\n@js()\n```ts\nreturn docArgs.a as number\n```',
  expected:
    /^<h1 id="a-b-c">“A” <mark>b<\/mark> <span class="katex">.*<pre class="shiki.*<\/pre>\n1$/s
}
