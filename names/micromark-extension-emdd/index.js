export * from 'emdd/micromark-extension-emdd'
