declare module '*.ori' {
  const text: string;
  export default text;
}

// The editor with all its features and none of its languages.
declare module 'monaco-editor/esm/vs/editor/edcore.main.js' {
  export * from 'monaco-editor';
}
