declare module "*.crisk" {
  const text: string;
  export default text;
}
