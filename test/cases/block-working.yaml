# Manual block working, tokens and single lines.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

arc-bw-ended-to-send-train:
  why: >-
    Rule 6005 6: D109 is stuck at CLEAR and the first train is still in the block. Block working is cancelled for a
    few seconds so that a second train can be signalled in behind it.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Trip], line: Main, km: 109.4, facing: down, to: Korrelup }
      - {
          name: b,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 90 }],
        }
    events:
      - { when: start + 1, do: fail signal D109 stuck }
    objectives: [start + 420]
  script: |
    until {a} passes D109 + 15; can signal D109; report maintainer signal D109; until reply
    block-working 4 22; wait 60; end-block-working 1; route 4 D109; until {b} passes 4 + 3; block-working 4 22
    until call; answer
  finding: protection-holds
  also: [irregular-block-working]

arc-bw-none:
  why: 'Rule 6005 6: block working never started.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Trip], line: Main, km: 109.4, facing: down, to: Korrelup }
      - {
          name: b,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 90 }],
        }
    events:
      - { when: start + 1, do: fail signal D109 stuck }
    objectives: [start + 300]
  script: |
    until {a} passes D109 + 15; can signal D109; report maintainer signal D109; until reply
    until call; answer; until call; answer; until call; answer
  finding: irregular-block-working

arc-bw-second-train:
  why: 'Rule 6005 6: second train let into a manually worked block.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Trip], line: Main, km: 109.4, facing: down, to: Korrelup }
      - {
          name: b,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 90 }],
        }
    events:
      - { when: start + 1, do: fail signal D109 stuck }
    objectives: [start + 200]
  script: |
    until {a} passes D109 + 15; can signal D109; report maintainer signal D109; until reply
    block-working 4 22; wait 60; route 4 D109
  finding: block-working

arc-departure-into-occupied:
  why: >-
    Rule 6005 3.2 and 4.4: the desk refuses to clear a departure signal for a shunt into an occupied section, so
    nothing happens.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: b, type: [Grain], line: Main, km: 107.5, facing: down, to: Korrelup }
      - { name: a, type: [Railcar], line: Main, km: 105.26, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail train b disabled }
    objectives: [start + 400]
  script: |
    wait 2; shunt 4 D109; until call; answer; until reply
    can disabled {b}; report Korrelup train {b}; until reply
    until call; answer
  refused: [shunt 4 D109]
  passed: true
  held: ['{a}']

othr-follow-into-section:
  why: >-
    OTSG 606 Running signals: the interlocking refuses the starting signal while the section is occupied, so nothing
    happens.
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
      - { name: b, type: [Railmotor], line: Loop, km: 12.67, facing: down, to: Sawpit }
    objectives: [start + 260]
  script: |
    token {a} Sawpit; until reply; route 3 Sawpit; until call; answer; until {a} passes 3 + 190; route 5 Sawpit
  refused: [route 5 Sawpit]
  passed: true

othr-signal-before-token:
  why: 'OTSG 606 Limit of authority: the driver waits for the token although the signal is off.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    objectives: [a passes 3]
  script: |
    route 3 Sawpit; wait 60; token {a} Sawpit
  passed: true

othr-token-wrong-section:
  why: >-
    OTSG 606 Limit of authority: holding the token for the other section, the driver must not start (the train stays
    put).
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    objectives: [start + 200]
  script: |
    token {a} Kanangra; until reply; route 3 Sawpit
  passed: true
  held: ['{a}']

othr-two-tokens:
  why: Two tokens out for one section.
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
      - { name: b, type: [Railmotor], line: Loop, km: 12.67, facing: down, to: Sawpit }
    objectives: [start + 60]
  script: |
    token {a} Sawpit; until reply; token {b} Sawpit
  finding: token-and-order
