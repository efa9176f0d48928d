// From traced points to unbranched sections and spherical somas. docs/methods/trees.md has the rules.
import type { TracedPoint } from '@nagumo/core';
import { separation, slice, type Frustum } from './frustum.js';
import { isSoma, sphereOf } from './soma.js';
import type { TracedTree } from './topology.js';

/** Cable of one type, from one junction to the next junction or to a tip. */
export interface Section {
  /** The section at whose end it starts, which comes earlier; −1 at the root. */
  readonly parent: number;
  readonly type: number;
  readonly frusta: Frustum[];
}

export interface Sphere {
  /** The section at whose end it sits; −1 at the root. */
  readonly section: number;
  readonly centre: readonly number[];
  readonly radius: number;
}

export interface Shape {
  readonly root: TracedPoint;
  readonly sections: readonly Section[];
  readonly spheres: readonly Sphere[];
}

/** Files round their coordinates, so a point meant for a soma's surface misses it by up to this share. */
const surfaceSlack = 0.01;
/** Points closer than this share of their radius coincide. */
const coincidence = 1e-9;

/** Between a soma and a neurite the cable has the neurite's radius, and ends at the soma's surface. */
function cableBetween(parent: TracedPoint, point: TracedPoint): Frustum | undefined {
  const [from, to] = [parent.position, point.position];
  const length = separation(from, to);
  if (isSoma(parent) === isSoma(point)) {
    const isEmpty = length <= coincidence * point.radius;
    return isEmpty ? undefined : { from, to, radii: [parent.radius, point.radius], length };
  }
  const [body, { radius }] = isSoma(parent) ? [parent, point] : [point, parent];
  const inside = body.radius;
  if (length <= (1 + surfaceSlack) * inside) return undefined;
  const whole: Frustum = { from, to, radii: [radius, radius], length };
  return body === parent ? slice(whole, inside, length) : slice(whole, 0, length - inside);
}

interface Visit {
  readonly point: TracedPoint;
  readonly parent?: TracedPoint;
  /** The section that ends at the parent, and whether it may go on. */
  readonly section: number;
  readonly isOpen: boolean;
  /** The sphere to which the parent belongs. */
  readonly sphere?: TracedPoint;
}

export function shapeOf(tree: TracedTree): Shape {
  const sections: Section[] = [];
  const spheres: Sphere[] = [];
  const pending: Visit[] = [{ point: tree.root, section: -1, isOpen: false }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { point, parent } = visit;
    let { section, isOpen } = visit;
    const startsSoma = isSoma(point) && !(parent && isSoma(parent));
    const inherited = isSoma(point) ? visit.sphere : undefined;
    const sphere = startsSoma ? sphereOf(point, tree) : inherited;

    const cable = parent && !inherited && cableBetween(visit.sphere ?? parent, sphere ?? point);
    if (parent && cable) {
      const type = isSoma(point) ? parent.type : point.type;
      if (!isOpen || sections[section].type !== type) {
        section = sections.push({ parent: section, type, frusta: [] }) - 1;
      }
      sections[section].frusta.push(cable);
      isOpen = true;
    }
    if (startsSoma && sphere)
      spheres.push({ section, centre: sphere.position, radius: sphere.radius });
    const children = tree.childrenOf(point);
    isOpen &&= children.length === 1 && !sphere;
    for (const child of children.toReversed()) {
      pending.push({ point: child, parent: point, section, isOpen, sphere });
    }
  }
  return { root: tree.root, sections, spheres };
}
