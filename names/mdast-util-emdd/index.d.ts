export * from 'emdd/mdast-util-emdd'
