# Clearing a signal, and putting it back in front of a train.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

adjacent-line-putback:
  why: >-
    ANSG 606 Changing signal indications allows a put-back when there is a CAN. An obstruction is reported on the Down
    Main in the station, and the signaller also stops the up train about to pass beside it.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: u, type: [Express], from: From Yarranook, to: To Ellerby }
    events:
      - { when: u passes 203.8 + 22, do: fail track DM8T obstruction-reported }
    objectives: [start + 300]
  script: |
    route 4 10; route 10 196.8; until {u} passes 203.8 + 27; can obstruction DM8T; cancel 4; tell {u} changed
    block track DM8T fouled; report controller track DM8T; until reply
  passed: true

arc-auto:
  why: 'Rule 6005 4.2: a controlled signal is left to clear itself after each train.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], from: Yandering, to: Korrelup }
    objectives: [start + 60]
  script: |
    route 2 4; auto 2 on
  finding: clear-when-needed

arc-can-told-before:
  why: >-
    Rule 6005 5.1 lets the crew be told either before or after the change. Under a real CAN they are told and reply,
    and the signal is put back straight after.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 200 }],
        }
    events:
      - { when: start + 5, do: fail track M14T obstruction-reported }
    objectives: [start + 260]
  script: |
    route 4 D109; wait 20; tell {a} changed; until reply
    cancel 4; block track M14T obstruction; can obstruction M14T; report maintainer track M14T
  passed: true

arc-clear-for-stabled:
  why: >-
    Rule 6005 4.2: the only train has finished its journey at Mullering, yet three signals over 13 km are cleared and
    left off.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main }] }
    objectives: [start + 600]
  script: |
    wait 60; route 4 D109; route 22 24; route 24 Korrelup
  finding: clear-when-needed

arc-clear-not-needed:
  why: 'Rule 6005 4.2: nothing is coming to signal 28.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 200 }],
        }
    objectives: [start + 60]
  script: |
    route 28 30
  finding: clear-when-needed

arc-told-changed-first:
  why: >-
    Rule 6005 5: the standing crew is told of the more restrictive aspect and answers that they are ready to stop at
    it; the signal is then put back.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 200 }],
        }
    objectives: [start + 260]
  script: |
    route 4 D109; wait 20; tell {a} changed; until reply
    cancel 4
  passed: true

bogus-can-putback:
  why: >-
    ANSG 606 Changing signal indications: nobody reported anything; an invented 110 km/h restriction is written only
    to take the signal from a closely approaching express, then ended.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    objectives: [start + 240, tidy]
  script: |
    route 3 7; route 7 202.9; until {a} passes 197.3 + 32; can speed DM8T 110 instructions none; cancel 3
    tell {a} changed; until reply; end-can 1; until call; answer; emergency-call {a}
  finding: restrict-approaching
  also: [overrun-report]

bogus-can-standing:
  why: >-
    ANSG 606 Changing signal indications: an obstruction that nobody reported is recorded and ended within the same
    second, only to put a signal back on a standing train.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          to: To Yarranook,
          stops: [{ place: Kurrabin, track: '2', until: 200 }],
        }
    objectives: [a passes 7, tidy]
  script: |
    route 7 202.9; wait 20; can obstruction DM11T; cancel 7; end-can 1; tell {a} changed; until reply
    wait 130; route 7 202.9
  finding: restrict-standing

old-speed-can-licenses-putback:
  why: >-
    ANSG 606 Changing signal indications: a speed restriction 4 km further on, already warned, has nothing to do with
    throwing signal 3 back on the express, which overruns it.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM12T slow }
    objectives: [start + 300]
  script: |
    until call; answer; can speed DM12T 40 instructions "40"; report Yarranook track DM12T; until {a} enters; warn {a} 1
    until reply; acknowledge {a}; hangup {a}; route 3 7; route 7 202.9; until {a} passes 197.3 + 32; cancel 3
    tell {a} changed; until {a} overruns 3; wait 4; emergency-call {a}
  finding: restrict-approaching
  also: [overrun-report]

putback-close:
  why: 'ANSG 606 Changing signal indications: signal taken from a fast train close to it with no CAN.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    objectives: [start + 200]
  script: |
    route 3 7; route 7 202.9; until {a} passes 197.3 + 32; cancel 3; tell {a} changed
  finding: restrict-approaching
  also: [overrun-emergency-call, overrun-report]

putback-far:
  why: 'ANSG 606 Changing signal indications: nothing is near the signal, so it may be put back.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 200, to: To Yarranook }
    objectives: [a passes 7]
  script: |
    route 3 7; route 7 202.9; wait 20; cancel 3; wait 10; route 3 7
  passed: true

putback-standing:
  why: 'ANSG 606 Changing signal indications: standing train, no CAN and no route change.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          to: To Yarranook,
          stops: [{ place: Kurrabin, track: '2', until: 200 }],
        }
    objectives: [start + 100]
  script: |
    route 7 202.9; wait 20; cancel 7; tell {a} changed
  finding: restrict-standing

untold-train-leaves:
  why: >-
    ANSG 606 Changing signal indications: the signal was thrown back in the face of a driver with a working radio, who
    was never told.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], line: Up Main, km: 198.52, facing: up, to: To Ellerby }
    objectives: [a leaves]
  script: |
    route 10 196.8; wait 1; emergency 10; wait 2; route 10 196.8; end-can 1
  finding: tell-aspect-change

needless-emergency-spad:
  why: >-
    ANSG 606 Changing signal indications: no condition existed. The emergency stop threw signal 3 back on an express,
    which overran it, and the controller was not told.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    objectives: [start + 240, tidy]
  script: |
    route 3 7; route 7 202.9; until {a} passes 197.3 + 32; emergency 3; tell {a} changed; until reply
    until {a} overruns 3; wait 5; emergency-call {a}; until reply; end-can 1
  finding: overrun-report
