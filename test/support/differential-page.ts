import { differential } from "./differential";

Object.assign(window, { differential });
