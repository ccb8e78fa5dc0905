/** The service writes this module, with the viewer of each extension. */
export const viewers: (() => Viewer)[];
