export { Diorama } from "./diorama";

declare module "../resources/load" {
  interface Modules {
    scene: typeof import("./index");
  }
}
