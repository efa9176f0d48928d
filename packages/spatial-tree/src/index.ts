import { definePlugin } from '@nagumo/core';

export const tree = definePlugin('@nagumo/spatial-tree', []);
