export { defineObserver, type ObserverSpec, type SettingSpec } from '../forms/define-observer.js';
