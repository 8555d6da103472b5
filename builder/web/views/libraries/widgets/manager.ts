// Jupyter's widget models and views, fed with whole states instead of a kernel's messages.

import * as base from "@jupyter-widgets/base";
import { ManagerBase } from "@jupyter-widgets/base-manager";
import * as controls from "@jupyter-widgets/controls";
import { fromBase64 } from "../../../base/payload";
import type { Board } from "../../board";
import * as markup from "./markup";
import { typesetWithin } from "./maths";
import * as output from "./output";

/** From `kernel/adapters/ipywidgets.py`. */
export interface Model {
  state: Record<string, unknown>;
  paths: (string | number)[][];
  buffers: string[];
}

export interface Message {
  id: string;
  data: { method: string; state?: Record<string, unknown> };
  buffers: string[];
}

/** reveal.js would hide its bar, whose class is that of a deck's own progress. */
class ProgressView extends controls.ProgressView {
  override render(): void {
    super.render();
    this.progress.className = "ld-widget-bar";
  }
}

const MODULES: Record<string, object> = {
  "@jupyter-widgets/base": base,
  "@jupyter-widgets/controls": { ...controls, ...markup, ProgressView },
  "@jupyter-widgets/output": output,
};

export class Manager extends ManagerBase {
  /** By model and attribute: the value that it is known to have here, as JSON. */
  private readonly known = new Map<string, Map<string, string>>();

  /** Where labels look for JupyterLab's typesetter. */
  readonly _rendermime = {
    latexTypesetter: { typeset: (label: HTMLElement) => typesetWithin(label, this.board) },
  };

  constructor(
    readonly board: Board,
    private readonly send: (message: Message) => void,
  ) {
    super();
  }

  /** `isInHand` spares the attributes that the viewer is still changing. */
  async adopt(models: Record<string, Model>, isInHand: (id: string, name: string) => boolean) {
    const entries = Object.entries(models);
    const [old, added] = [true, false].map((has) =>
      entries.filter(([id]) => this.has_model(id) === has),
    );
    await Promise.all(added?.map(([id, model]) => this.add(id, model)) ?? []);
    for (const [id, model] of old ?? []) {
      const changed = Object.entries(stateOf(model)).filter(([name]) => {
        if (isInHand(id, name) || this.known.get(id)?.get(name) === jsonOf(model, name))
          return false;
        return this.known.get(id)?.set(name, jsonOf(model, name));
      });
      if (!changed.length) continue;
      const target = await this.get_model(id);
      const kind = target.constructor as typeof base.WidgetModel;
      target.set_state(await kind._deserialize_state(Object.fromEntries(changed) as never, this));
    }
  }

  /** On a slide that is gone, a `Play` would keep Python from the one that shows. */
  pause = async (): Promise<void> => {
    for (const id of this.known.keys()) {
      const model = this.has_model(id) && (await this.get_model(id));
      if (model instanceof controls.PlayModel && model.get("playing")) model.pause();
    }
  };

  protected async loadClass(name: string, module: string) {
    const found = (MODULES[module] as Record<string, typeof base.WidgetModel> | undefined)?.[name];
    if (!found) throw new Error(`only ipywidgets' own widgets are, and not those of ${module}`);
    return found;
  }

  protected _create_comm(): never {
    throw new Error("a widget cannot be made in the page");
  }

  protected async _get_comm_info() {
    return {};
  }

  private async add(id: string, model: Model): Promise<unknown> {
    const { _model_name, _model_module, _model_module_version } = model.state as Record<
      string,
      string
    >;
    const names = Object.keys(stateOf(model));
    this.known.set(id, new Map(names.map((name) => [name, jsonOf(model, name)])));
    const options = {
      model_id: id,
      model_name: _model_name ?? "",
      model_module: _model_module ?? "",
      model_module_version: _model_module_version ?? "",
      comm: this.comm(id),
    };
    // Jupyter would log a missing class, and draw an error of its own.
    const isKnown = options.model_module in MODULES;
    return isKnown
      ? this.new_model(options, stateOf(model))
      : this.loadClass("", options.model_module);
  }

  private comm(id: string): base.IClassicComm {
    const send = (
      data: Message["data"],
      callbacks?: base.ICallbacks,
      _?: unknown,
      buffers: ArrayBuffer[] = [],
    ) => {
      for (const [name, value] of Object.entries(data.state ?? {})) {
        this.known.get(id)?.set(name, JSON.stringify(value));
      }
      this.send({ id, data, buffers: buffers.map(toBase64) });
      // A model holds its next change back until the kernel is idle. We do that for all at once.
      queueMicrotask(() =>
        callbacks?.iopub?.status?.({ content: { execution_state: "idle" } } as never),
      );
      return "";
    };
    const nothing = () => "";
    const comm = { comm_id: id, target_name: this.comm_target_name, send };
    return {
      ...comm,
      open: nothing,
      close: nothing,
      on_msg: nothing,
      on_close: nothing,
    } as base.IClassicComm;
  }
}

function stateOf({ state, paths, buffers }: Model): Record<string, unknown> {
  if (!paths.length) return state;
  const whole = structuredClone(state);
  base.put_buffers(
    whole as never,
    paths,
    buffers.map((each) => new DataView(fromBase64(each).buffer)),
  );
  return whole;
}

function jsonOf({ state, paths, buffers }: Model, name: string): string {
  return (
    (JSON.stringify(state[name]) ?? "") + buffers.filter((_, n) => paths[n]?.[0] === name).join()
  );
}

function toBase64(buffer: ArrayBuffer): string {
  return btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(""));
}
