// In place of JSON5's tables, which predate these properties.
export = {Space_Separator: /\p{Zs}/u, ID_Start: /\p{ID_Start}/u, ID_Continue: /\p{ID_Continue}/u}
