module consumer {
  requires dev.maxdens.diagnostics;
  requires dev.maxdens.models;
}
