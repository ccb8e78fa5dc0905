evaluators:
  nec:
    command: nec2c -i yagi.nec -o yagi.out
    templates: yagi.nec.template
    logs: yagi.out        # nec2c explains a failure only there
    attach: yagi.nec
    outputs:
      r: {file: yagi.out, after: ANTENNA INPUT, line: 3, column: 7}
      x: {file: yagi.out, after: ANTENNA INPUT, line: 3, column: 8}
      forward: {file: yagi.out, after: RADIATION PATTERNS, pattern: '^ +90.00 +0.00 ', column: 5}
      backward: {file: yagi.out, after: RADIATION PATTERNS, pattern: '^ +90.00 +180.00 ', column: 5}
