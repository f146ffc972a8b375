// The package ships its types where its own export map hides them.
declare module 'windows-1252' {
  export function decode(bytes: Uint8Array): string;
}
