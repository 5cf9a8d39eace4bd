// The build gives a family's file as its text.
declare module "*.crisk" {
  const text: string;
  export default text;
}
