// In place of github-slugger, which lists these classes as Unicode 13 has them. Letters that are newer stay here.

export function slug(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-')
}
