import { definePlugin } from '@nagumo/core';

export const webgpu = definePlugin('backend-webgpu', []);
