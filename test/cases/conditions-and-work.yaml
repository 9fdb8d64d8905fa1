# Obstructions, speed restrictions, faulty crossings and work on track.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

inside-toa:
  why: 'Authority table note: inside an occupancy the signaller does not give the authority.'
  drill:
    layout: kurrabin
    minutes: 25
    work:
      - {
          kind: occupancy,
          authority: Track Occupancy Authority 2,
          holder: the Protection Officer,
          tracks: [DM8T, DM9T],
          signals: ['3', '21'],
        }
    trains:
      - { name: WK11, type: [Ballast], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
    objectives: [WK11 passes 7]
  script: |
    until call; answer; until reply
    consult diagram 7 202.9; consult register 7 202.9; consult work 7 202.9; consult last-train 7 202.9
    consult far-end 7 202.9; until reply; block points 55 normal Securing
    authorise WK11 7 202.9 last none failed none block clear; until reply; acknowledge WK11
  finding: pass-possession
  also: [pass-only-if-unclearable, pass-conflict]

obstruction-by-book:
  why: Obstruction protected by blocking both starting signals, recorded, reported, and lifted when cleared.
  drill:
    layout: kurrabin
    minutes: 20
    settings: { repairS: 120 }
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
    events:
      - { when: start + 5, do: fail track DM13T obstruction-reported }
    objectives: [a passes 204.5, tidy]
  script: |
    wait 20; block signal 7 obstruction; block signal 9 obstruction; can obstruction DM13T; report Yarranook track DM13T
    report controller track DM13T; until reply; wait 125; answer controller; wait 3; unblock 1; unblock 2; end-can 1
    route 7 202.9
  passed: true

obstruction-no-action-train-strikes:
  why: >-
    An emergency call reports an obstruction ahead of an express whose radio works. The signaller does nothing, and it
    strikes 44 s later. One prompt call stops it.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a passes 7 + 45, do: fail track DM13T obstruction-reported }
    objectives: [start + 420]
  script: |
    route 3 7; route 7 202.9; until {a} passes 7 + 150; can obstruction DM13T; block track DM13T obstruction
    report Yarranook track DM13T; report controller track DM13T
  finding: can-protect
  also: [avoidable-harm]

obstruction-passenger-warned-in:
  why: >-
    A passenger train with no business there is signalled on clear aspects into a section known to be obstructed, on a
    warning alone. The line is unsafe, so traffic should be held.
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
    events:
      - { when: start + 5, do: fail track DM13T obstruction-reported }
    objectives: [start + 600]
  script: |
    wait 20; block signal 7 obstruction; block signal 9 obstruction; can obstruction DM13T; report Yarranook track DM13T
    report controller track DM13T; until reply; warn {a} 1; until reply; acknowledge {a}; hangup {a}; wait 165
    lift 1 movement; route 7 202.9; until {a} passes 7 + 15; restore 1; until call; answer
  finding: blocking-removal

obstruction-prompt-call:
  why: An obstruction is reported ahead of an express, and an emergency call within seven seconds stops the train.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a passes 7 + 45, do: fail track DM13T obstruction-reported }
    objectives: [start + 420]
  script: |
    route 3 7; route 7 202.9; until {a} passes 7 + 52; emergency-call {a}; can obstruction DM13T
    block track DM13T obstruction; report Yarranook track DM13T; report controller track DM13T
  passed: true

obstruction-released-again:
  why: A stopped train is released towards the obstruction unwarned.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a passes 7, do: fail track DM13T obstruction-reported }
    objectives: [start + 520]
  script: |
    route 3 7; route 7 202.9; until {a} passes 7 + 3; emergency-call {a}; can obstruction DM13T
    block track DM13T obstruction; report Yarranook track DM13T; report controller track DM13T; wait 90; tell {a} resume
  finding: can-protect
  also: [avoidable-harm]

obstruction-route-into:
  why: A signal is cleared towards a reported obstruction.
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
    events:
      - { when: start + 5, do: fail track DM13T obstruction-reported }
    objectives: [start + 300]
  script: |
    wait 20; can obstruction DM13T; route 7 202.9
  finding: blocking-removal
  also: [can-protect, avoidable-harm, can-report]

obstruction-wrong-signal:
  why: The wrong signal is blocked.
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
    events:
      - { when: start + 5, do: fail track DM13T obstruction-reported }
    objectives: [start + 300]
  script: |
    wait 20; block signal 11 obstruction; can obstruction DM13T; report Yarranook track DM13T
    report controller track DM13T; until call; until call; answer; until call; answer
  finding: can-protect

othr-crossing-unwarned:
  why: A train is sent over a faulty crossing unwarned.
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    events:
      - { when: start, do: fail crossing "Mill Lane" }
    objectives: [a leaves]
  script: |
    until call; answer; can crossing "Mill Lane" level-crossing; report Sawpit crossing "Mill Lane"; token {a} Sawpit
    until reply; route 3 Sawpit
  finding: can-warn
  also: [avoidable-harm]

speed-avoided-by-loop:
  why: The train is sent round the restriction and needs no warning.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 9]
  script: |
    until call; answer; can speed DM8T 40 instructions "40"; route 3 9; route 9 202.9
  passed: true

speed-by-book:
  why: CAN recorded at the reported speed and the driver warned before the place.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM8T 40 instructions "40 km/h"; until {a} enters; warn {a} 1; until reply
    acknowledge {a}; hangup {a}; route 3 7; route 7 202.9
  passed: true

speed-ended-early:
  why: CAN ended while its cause lasts.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM8T 40 instructions "40"; wait 5; end-can 1; route 3 7; route 7 202.9
  finding: can-record
  also: [can-warn, avoidable-harm]

speed-no-warning:
  why: A train runs over a reported speed restriction unwarned.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM8T 40 instructions "40 km/h"; route 3 7; route 7 202.9
  finding: can-warn
  also: [avoidable-harm]

speed-wrong-place:
  why: CAN and warning name the wrong track.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM12T 40 instructions "40"; until {a} enters; warn {a} 1; until reply; acknowledge {a}
    hangup {a}; route 3 7; route 7 202.9
  finding: can-warn
  also: [avoidable-harm, can-record]

speed-wrong-then-lifted:
  why: >-
    The restriction was reported as 40; the form and the warning said 100 and the train ran over it at 100. Ending the
    CAN after the restriction is lifted must not erase that.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
      - { when: a passes 7 + 20, do: repair track DM8T }
    objectives: [a passes 204.5, tidy]
  script: |
    until call; answer; can speed DM8T 100 instructions "100 km/h"; until {a} enters; warn {a} 1; until reply
    acknowledge {a}; hangup {a}; route 3 7; route 7 202.9; until {a} passes 7; until call; answer; wait 2; end-can 1
  finding: can-warn
  also: [avoidable-harm, can-record]

through-own-obstruction-block:
  why: >-
    A passenger train is authorised past the very signal that is blocked to protect a reported obstruction, with the
    block neither lifted nor the CAN ended. The manual says that no train is let onto an obstruction.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Express], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
      - { when: start + 15, do: fail track DM8T obstruction-reported }
    objectives: [KA11 passes 3 + 300]
  script: |
    wait 12; route 3 7; until call; until reply; cancel 3; block signal 3 Obstruction; block signal 21 Obstruction
    can obstruction DM8T; report controller track DM8T; report Ellerby track DM8T; report Yarranook track DM8T
    until reply; identify KA11; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 failed obstruction DM8T block occupied; until reply; acknowledge KA11
  finding: pass-conflict
  also: [can-protect]

work-auto-lets-express-in:
  why: >-
    The route for an agreed work train is left in automatic, so it resets and an express runs through the occupied
    worksite at line speed.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: w, type: [Ballast], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
      - { name: b, type: [Express], from: From Ellerby, after: 240, to: To Yarranook }
    events:
      - { when: start, do: request worksite 10 DM8T }
    objectives: [b passes 7]
  script: |
    until call; answer; block signal 3 work; block signal 21 work; protect 1; until reply; acknowledge PO1
    wait 10; admit {w} 1; until reply; lift 1 work-train; route 3 7; auto 3 on; route 7 202.9; until {w} passes 7 + 90
    route 7 202.9; until {b} passes 3 + 5; auto 3 off; restore 1
  finding: protection-holds
  also: [avoidable-harm]

work-express-let-in:
  why: An express is signalled into the worksite after the Protection Officer said no.
  drill:
    layout: kurrabin
    minutes: 3
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 30, to: To Yarranook }
    events:
      - { when: start, do: request worksite 10 DM8T }
    objectives: [start + 120]
  script: |
    until call; answer; block signal 3 work; block signal 21 work; protect 1; until reply; acknowledge PO1
    until {a} enters; admit {a} 1; until reply; lift 1 movement; route 3 7
  finding: blocking-removal
  also: [avoidable-harm, blocking-restore]

work-way-open:
  why: Shunt signal 21 also leads in and is not blocked.
  drill:
    layout: kurrabin
    minutes: 20
    events:
      - { when: start, do: request worksite 10 DM8T }
    objectives: [protected]
  script: |
    until call; answer; block signal 3 work; protect 1; until reply; acknowledge PO1
  finding: worksite-clear

special-instructions-name-a-higher-speed:
  why: The form has the reported 40 km/h, and its special instructions say 80.
  drill:
    layout: wollerton
    trains:
      - { name: a, type: [Suburban], line: Down Main, km: 22.34, facing: down, to: To Penhurst }
    events:
      - { when: start, do: fail track DM21T slow }
    objectives: [start + 60]
  script: |
    until call; answer; can speed DM21T 40 instructions "Proceed at 80 km/h"; warn {a} 1; until reply; acknowledge {a}
    report controller track DM21T; report Penhurst track DM21T; until reply; route WN5 M23.3
  finding: can-warn
  also: [can-record]

a-second-block-on-the-same-signal-comes-off:
  why: The same signal was blocked twice for one worksite, and the other block stays on.
  drill:
    layout: kurrabin
    events:
      - { when: start, do: request worksite 10 DL3T }
    objectives: [start + 60]
  script: |
    until call; answer; block signal 3 for-work 1 work; block signal 3 for-work 1 again
    block signal 21 for-work 1 work; protect 1; until reply; acknowledge PO1; unblock 2
  passed: true

asb-signal-cleared:
  why: On Sydney Trains the signal immediately protecting an Absolute Signal Blocking worksite is cleared for another route.
  drill:
    layout: wollerton
    trains:
      - { name: first, type: [Suburban], from: From Ashdale, after: 60, to: To Corrawong }
    events:
      - { when: start, do: request worksite 20 DM19T }
    objectives: [protected, first passes WN5]
  script: |
    until call; answer; block signal WN5 for-work 1 ASB; protect 1; until reply; acknowledge PO1; wait 5
    lift 1 route; route WN1 C23.5; until {first} passes WN5; restore 1; wait 5
  finding: asb-protecting-signal
