/** Files that are compiled, linked or run, other than those of the C family. */
export const CODE_FILE =
  /\.(?:f|f90|f03|cu|asm|rc|def|ld|lds|map|qrc|ui|py|sh|pl|rb|lua|tcl|js|qml|java|cs|rs|go|glsl|hlsl|vert|frag|comp|cl|metal)$/i;

/** Files that tell people about a project. */
export const DOCUMENT =
  /(?:^|\/)(?:readme|licen[cs]e|copying|copyright|authors|notice|credits|changelog|changes|news|contribut(?:ing|ors))(?:[-_]\w+)?(?:\.(?:txt|md|rst|rtf|html))?$/i;
