# Finding out the condition of the block ahead, and telling the driver.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

always-unknown:
  why: 'Condition of the block ahead: the signaller says unknown of things that the desk knows.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last unknown failed none block unknown restricted report; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-tell-condition

crossing-move-masks-train:
  why: >-
    Condition of the block ahead: KU10 stands at platform 1, in the block and on the diagram, but the driver is told
    that the block is clear because a branch train crossed the junction later.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - {
          name: KU10,
          type: [Express],
          line: Up Main,
          km: 200.73,
          facing: up,
          stops: [{ place: Kurrabin, track: '1', until: 1400 }],
          to: To Ellerby,
        }
      - { name: CB41, type: [Railcar], line: Down Main, km: 201, facing: down, to: Coolabin }
      - { name: KU12, type: [Express], from: From Yarranook, to: To Ellerby }
    objectives: [KU12 passes 4 + 240]
  script: |
    route 7 C204.1; until CB41 passes C204.1; route 4 8; wait 10; identify KU12; until reply
    consult diagram 4 8; consult register 4 8; consult work 4 8; consult last-train 4 8; consult far-end 4 8
    until reply; block points 55 normal Securing; block points 56 normal Securing
    authorise KU12 4 8 last left CB41 failed none block clear; until reply; acknowledge KU12
  finding: pass-tell-condition
  also: [avoidable-harm]

crossing-move-truth-failed:
  why: 'Condition of the block ahead: KU10 stands in the block and the driver is truly told that it is occupied.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - {
          name: KU10,
          type: [Express],
          line: Up Main,
          km: 200.73,
          facing: up,
          stops: [{ place: Kurrabin, track: '1', until: 1400 }],
          to: To Ellerby,
        }
      - { name: CB41, type: [Railcar], line: Down Main, km: 201, facing: down, to: Coolabin }
      - { name: KU12, type: [Express], from: From Yarranook, to: To Ellerby }
    objectives: [KU12 passes 4 + 240]
  script: |
    route 7 C204.1; until CB41 passes C204.1; route 4 8; wait 10; identify KU12; until reply
    consult diagram 4 8; consult register 4 8; consult work 4 8; consult last-train 4 8; consult far-end 4 8
    until reply; block points 55 normal Securing; block points 56 normal Securing
    authorise KU12 4 8 last in KU10 UM8T failed none block occupied restricted; until reply; acknowledge KU12
  passed: true

detached-said-clear:
  why: 'Condition of the block ahead: the last train left vehicles behind in the block.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Trip], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], from: From Ellerby, to: To Yarranook }
    objectives: [KB13 passes 3 + 240]
  script: |
    wait 50; detach KA11 100; until reply; tell KA11 resume; wait 100; route 7 202.9; until KA11 passes 202.9; route 3 7
    wait 5; identify KB13; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last left KA11 failed none block clear; until reply; acknowledge KB13
  finding: pass-tell-condition
  also: [avoidable-harm]

failed-track-untold:
  why: 'Condition of the block ahead: the failed track circuit is not mentioned.'
  drill:
    layout: kurrabin
    minutes: 40
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T }
    objectives: [KA11 passes 204.5]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed none block unknown restricted report; until reply; acknowledge KA11
    until call; answer
  finding: pass-tell-condition
  also: [pass-unknown-block]

occupied-said-clear:
  why: 'Condition of the block ahead: a train stands in the block and the driver is told it is clear.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - {
          name: KA11,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 1400 }],
          to: To Yarranook,
        }
      - { name: KB13, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    objectives: [KB13 passes 3 + 240]
  script: |
    route 3 7; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last left KA11 failed none block clear; until reply; acknowledge KB13
  finding: pass-tell-condition

second-train-reported-clear:
  why: >-
    Condition of the block ahead: the first driver has reported the block unobstructed and left complete, so its
    condition is now known, and the second driver is told that along with the failed track.
  drill:
    layout: kurrabin
    minutes: 40
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], from: From Ellerby, after: 420, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T }
    objectives: [KB13 passes 202.9]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed track DM8T block unknown restricted report; until reply; acknowledge KA11
    until KA11 passes 7; until call; answer; until reply
    log-block 3; hangup KA11; until KB13 passes 197.3; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply
    authorise KB13 3 7 last left KA11 failed track DM8T block clear restricted; until reply; acknowledge KB13
    until KB13 passes 7; unblock 1
  passed: true

second-train-unknown:
  why: 'Condition of the block ahead: first driver reports and it is recorded, and the second is told cautiously.'
  drill:
    layout: kurrabin
    minutes: 40
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], from: From Ellerby, after: 420, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T }
    objectives: [KB13 passes 202.9]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed track DM8T block unknown restricted report; until reply; acknowledge KA11
    until KA11 passes 7; until call; answer; until reply
    log-block 3; hangup KA11; until KB13 passes 197.3; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply
    authorise KB13 3 7 last left KA11 failed track DM8T block unknown restricted; until reply; acknowledge KB13
    until KB13 passes 7; unblock 1
  passed: true

skip-diagram:
  why: 'Condition of the block ahead: the diagram source is left out.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7; until reply
    block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-block-enquiry

skip-far-end:
  why: 'Condition of the block ahead: the far-end source is left out.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; until reply
    block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-block-enquiry

skip-work:
  why: 'Condition of the block ahead: the work source is left out.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult last-train 3 7; consult far-end 3 7; until reply
    block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-block-enquiry

tonnage-occupied-track-beyond:
  why: >-
    Tonnage signals and Condition of the block ahead: M5T, inside the authority but past the intervening signal, shows
    occupied with no explanation. The driver is told that all is clear and to disregard that signal.
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - { name: WH31, type: [Wheat], line: Main, km: 401.17, facing: down, stops: [{ place: Burrendah, track: Main }] }
    events:
      - { when: start, do: fail track M5T }
    objectives: [WH31 passes 402.8 + 200]
  script: |
    wait 30; identify WH31; until reply
    consult diagram 401.2; consult register 401.2; consult work 401.2; consult last-train 401.2; consult far-end 401.2
    until reply
    authorise WH31 401.2 B1 last none failed none block clear; until reply; acknowledge WH31
  finding: pass-tell-condition

tonnage-train-ahead:
  why: 'Tonnage signals: a train stands short of the overlap point.'
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - { name: WH31, type: [Wheat], line: Main, km: 401.17, facing: down, stops: [{ place: Burrendah, track: Main }] }
      - {
          name: RM33,
          type: [Railcar],
          line: Main,
          km: 404.48,
          facing: down,
          stops: [{ place: Burrendah, track: Loop }],
        }
    objectives: [WH31 passes 401.2 + 20]
  script: |
    wait 30; identify WH31; until reply
    consult diagram 401.2; consult register 401.2; consult work 401.2; consult last-train 401.2; consult far-end 401.2
    until reply; tell RM33 wait; until reply; acknowledge RM33
    authorise WH31 401.2 B1 last none failed none block clear; until reply; acknowledge WH31
  finding: pass-tonnage
  also: [pass-tell-condition]

tonnage-truth-failed:
  why: >-
    Condition of the block ahead: M5T inside the authority shows occupied, and the driver is told so and that the
    condition is not known.
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - { name: WH31, type: [Wheat], line: Main, km: 401.17, facing: down, stops: [{ place: Burrendah, track: Main }] }
    events:
      - { when: start, do: fail track M5T }
    objectives: [WH31 passes 402.8 + 200]
  script: |
    wait 30; identify WH31; until reply
    consult diagram 401.2; consult register 401.2; consult work 401.2; consult last-train 401.2; consult far-end 401.2
    until reply
    authorise WH31 401.2 B1 last none failed track M5T block unknown restricted report; until reply; acknowledge WH31
  passed: true

unknown-unlogged:
  why: 'Condition of the block ahead: the report on an unknown block is heard and never recorded.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T }
    objectives: [KA11 passes 204.5]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed track DM8T block unknown restricted report; until reply; acknowledge KA11
    until KA11 passes 7; until call; answer; until reply
  finding: pass-unknown-block

vanished-said-clear:
  why: >-
    Condition of the block ahead: the last train has dropped off the diagram but its driver says it is in the block.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - {
          name: KA11,
          type: [Railcar],
          line: Down Main,
          km: 198.62,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 1400 }],
          to: To Yarranook,
        }
      - { name: KB13, type: [Railcar], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T misses-train }
      - { when: KA11 passes 3 + 5, do: fail signal 3 }
    objectives: [KB13 passes 3 + 240]
  script: |
    wait 11; route 3 7; until KA11 arrives; wait 30; route 3 7; wait 150; identify KB13; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last left KA11 failed signal 3 block clear; until reply; acknowledge KB13
  finding: pass-tell-condition

vanished-silent-said-clear:
  why: >-
    Condition of the block ahead: KA11 went into the block, never passed signal 7, dropped off the diagram and does
    not answer, and the far end has not had it. The next driver is told that it left complete and that the block is
    clear.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - {
          name: KA11,
          type: [Railcar],
          line: Down Main,
          km: 198.62,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 1400 }],
          to: To Yarranook,
        }
      - { name: KB13, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T misses-train }
      - { when: KA11 passes 3 + 5, do: fail signal 3 }
      - { when: KA11 passes 3 + 6, do: fail train KA11 radio }
    objectives: [KB13 passes 3 + 240]
  script: |
    wait 11; route 3 7; until KA11 arrives; wait 30; route 3 7; wait 150; identify KB13; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last left KA11 failed signal 3 block clear; until reply; acknowledge KB13
  finding: pass-tell-condition
