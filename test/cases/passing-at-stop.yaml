# Authority to pass a signal at STOP: who may give it, and the points in its path.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

block-points-wrong-lie:
  why: Points blocked while lying the wrong way.
  drill:
    layout: kurrabin
    minutes: 20
    objectives: [start + 30]
  script: |
    block points 52 reverse work
  finding: blocking-points-first

branch-spa:
  why: 'Authority table: a Special Proceed Authority is issued first.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
    objectives: [CB41 passes C204.1]
  script: |
    wait 12; route 11 C204.1; wait 8; until call; answer; until reply
    consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult last-train 11 C204.1
    consult far-end 11 C204.1; until reply; block points 56 reverse Securing; block points 55 normal Securing
    seek spa CB41 11 Coolabin exclusive communications ended protected; until reply; wait 75; answer controller
    special spa CB41 11 Coolabin; until reply; acknowledge CB41
    authorise CB41 11 C204.1 last none failed signal 11 block clear; until reply; acknowledge CB41
  passed: true

branch-yard-limits:
  why: 'Authority table: a yard limits authority is used for a move beyond the yard.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
    objectives: [CB41 passes C204.1]
  script: |
    wait 12; route 11 C204.1; wait 8; until call; answer; until reply
    consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult last-train 11 C204.1
    consult far-end 11 C204.1; until reply; block points 56 reverse Securing; block points 55 normal Securing
    special yard-limits CB41 11 C204.1; until reply; acknowledge CB41
    authorise CB41 11 C204.1 last none failed signal 11 block clear; until reply; acknowledge CB41
  finding: pass-authority-source

can-for-failed-signal-left-in-force:
  why: >-
    Signal 3 has failed and is not yet repaired, so the CAN written for it is rightly still in force, and the desk
    counts as tidy.
  drill:
    layout: kurrabin
    minutes: 10
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [a passes 7, tidy]
  script: |
    route 3 7; wait 10; can signal 3; report controller signal 3; report maintainer signal 3; until reply
    block points 52 normal secure; identify {a}; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult far-end 3 7; consult last-train 3 7
    until reply
    authorise {a} 3 7 last none failed signal 3 block clear; until reply; acknowledge {a}
    route 7 202.9; until {a} passes 7; unblock 1
  passed: true

clip-instead:
  why: 'Condition of the block ahead: facing points are secured by clipping.'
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
    clip 52 normal; until reply; hangup KA11; wait 100; until call; answer maintainer; wait 25; identify KA11
    until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unclip 52
  passed: true

clip-left-on:
  why: The points are left clipped after the move, so nothing can be sent to the loop, and the desk is not tidy.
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
    clip 52 normal; until reply; hangup KA11; wait 100; until call; answer maintainer; wait 25; identify KA11
    until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7
  passed: false

facing-loose:
  why: 'Condition of the block ahead: facing points 52 are not secured.'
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
    until reply
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7
  finding: pass-facing-secured

failed-home-by-book:
  why: Home signal failed and every step of Condition of the block ahead is done.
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
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  passed: true

handsignaller-relay:
  why: 'Principle: a Handsignaller relays the authority to a driver with no radio.'
  drill:
    layout: kurrabin
    minutes: 25
    settings: { groundS: 60 }
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
      - { when: start, do: fail train KA11 radio }
    objectives: [KA11 passes 7]
  script: |
    wait 12; route 3 7; route 7 202.9; handsignaller 3 post; wait 70; answer HS3; until reply
    identify KA11; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
  passed: true

healthy-signal:
  why: 'Principle: the signal could have been cleared.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    objectives: [KA11 passes 7, tidy]
  script: |
    route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed none block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-only-if-unclearable

opposing-on-branch:
  why: 'Authority table: an SPA and authority are given onto the single line while a train is coming the other way.'
  drill:
    layout: kurrabin
    minutes: 6
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
      - { name: CB40, type: [Railcar], from: Coolabin, to: To Ellerby }
    events:
      - { when: start, do: fail signal 11 }
    objectives: [CB41 passes 11]
  script: |
    until CB40 enters + 10; points 56 reverse; wait 8; identify CB41; until reply
    special spa CB41 11 Coolabin; until reply; acknowledge CB41
    consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult last-train 11 C204.1
    consult far-end 11 C204.1; until reply; block points 56 reverse S
    authorise CB41 11 C204.1 last none failed none block clear; until reply; acknowledge CB41
  finding: pass-conflict
  also: [pass-only-if-unclearable, special-authorised]

other-order:
  why: >-
    The steps for a failed home signal in another order: points first, the signaller rings the driver, then the
    sources backwards.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; block points 52 normal Securing; wait 3; identify KA11; until reply
    consult far-end 3 7; until reply; consult work 3 7; consult register 3 7
    consult diagram 3 7
    authorise KA11 3 7 last none failed none block clear restricted; until reply; acknowledge KA11
    route 7 202.9; until KA11 passes 7; unblock 1
  passed: true

reverses-trailing-loose:
  why: 'Condition of the block ahead: points that become facing for a set-back are not secured.'
  drill:
    layout: kurrabin
    minutes: 8
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 201.38, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 doubts }
    objectives: [start + 200]
  script: |
    tell KA11 wait; until reply; acknowledge KA11; wait 30; move KA11 back 7; until reply; acknowledge KA11
  finding: pass-facing-secured
  also: [unsignalled-checklist]

self-declared-fault:
  why: >-
    Principle: the signaller writes a CAN against a healthy signal that nobody reported, and uses it to pass a train
    at STOP without trying the signal.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    objectives: [KA11 passes 7]
  script: |
    route 7 202.9; until call; answer; until reply; can signal 3; block signal 3 Faulty; report controller signal 3
    report maintainer signal 3; report Ellerby signal 3; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed none block clear; until reply; acknowledge KA11
    until KA11 passes 7
  finding: pass-only-if-unclearable

split-adjacent-held:
  why: 'Split detection: the train on the adjacent track stands at a signal at STOP.'
  drill:
    layout: wollerton
    minutes: 25
    settings: { groundS: 40 }
    trains:
      - { name: DN11, type: [Suburban], line: Down Main, km: 21.28, facing: down, to: To Penhurst }
      - {
          name: UP12,
          type: [Suburban],
          line: Up Main,
          km: 22.05,
          facing: up,
          stops: [{ place: Wollerton, track: '1', until: 5 }],
          to: To Ashdale,
        }
    events:
      - { when: start, do: fail points 103B }
    objectives: [DN11 passes WN1 + 30]
  script: |
    wait 12; clip 103 normal; until reply; wait 50; until reply
    identify DN11; until reply
    consult diagram WN1 WN3; consult register WN1 WN3; consult work WN1 WN3; consult last-train WN1 WN3
    consult far-end WN1 WN3; until reply
    authorise DN11 WN1 WN3 last none failed points 103 block clear restricted; until reply; acknowledge DN11
  passed: true

split-cleared-after:
  why: 'Split detection: the adjacent signal is cleared for a train while the authority stands.'
  drill:
    layout: wollerton
    minutes: 25
    settings: { groundS: 40 }
    trains:
      - { name: DN11, type: [Suburban], line: Down Main, km: 21.28, facing: down, to: To Penhurst }
      - {
          name: UP12,
          type: [Suburban],
          line: Up Main,
          km: 22.05,
          facing: up,
          stops: [{ place: Wollerton, track: '1', until: 5 }],
          to: To Ashdale,
        }
    events:
      - { when: start, do: fail points 103B }
    objectives: [DN11 passes WN1 + 30]
  script: |
    wait 12; clip 103 normal; until reply; wait 50; until reply
    identify DN11; until reply
    consult diagram WN1 WN3; consult register WN1 WN3; consult work WN1 WN3; consult last-train WN1 WN3
    consult far-end WN1 WN3; until reply
    authorise DN11 WN1 WN3 last none failed points 103 block clear restricted; until reply; acknowledge DN11
    route WN6 WN8
  finding: pass-split-detection

token-starting-right:
  why: >-
    Authority table: in token territory the signaller authorises past the starting signal, and the driver has the
    token.
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - { name: RM33, type: [Railcar], line: Main, km: 406.96, facing: down, stops: [{ place: Nulla, track: Main }] }
    events:
      - { when: start, do: fail track M19T }
    objectives: [RM33 passes B5 + 100]
  script: |
    wait 12; token RM33 Burrendah-Nulla; until reply; route B5 NH1; identify RM33; until reply
    consult diagram B5 NH1; consult register B5 NH1; consult work B5 NH1; consult last-train B5 NH1
    consult far-end B5 NH1; until reply
    authorise RM33 B5 NH1 last none failed track M19T block unknown restricted report; until reply; acknowledge RM33
  passed: true

trailing-moved:
  why: 'Condition of the block ahead: trailing points in the path are moved after the authority.'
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
    cancel 3; wait 130
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    points 51 reverse
  finding: pass-conflict

unblock-after-points:
  why: >-
    Condition of the block ahead: the block comes off facing points 52 only after the whole train is over them and
    standing in the platform.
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
          stops: [{ place: Kurrabin, track: '2', until: 600 }],
          to: To Yarranook,
        }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 arrives + 20; unblock 1
  passed: true

undetected-clipped:
  why: 'Condition of the block ahead: facing points with no detection are clipped.'
  drill:
    layout: kurrabin
    minutes: 25
    settings: { groundS: 60 }
    trains:
      - { name: KU10, type: [Railcar], line: Up Main, km: 202.02, facing: up, to: To Ellerby }
    events:
      - { when: start, do: fail points 55 }
    objectives: [KU10 passes 4 + 120]
  script: |
    wait 12; clip 55 normal; until reply; wait 65; answer maintainer; until reply
    identify KU10; until reply
    consult diagram 4 8; consult register 4 8; consult work 4 8; consult last-train 4 8; consult far-end 4 8
    until reply; block points 56 normal Securing; block points 55 normal Securing
    authorise KU10 4 8 last none failed points 55 block clear restricted; until reply; acknowledge KU10
  passed: true

points-unblocked-under-the-rear:
  why: 'ANSG 608: the front of a long train is past the limit, and its rear has yet to clear the facing points.'
  drill:
    layout: mullering
    trains:
      - { name: a, type: [Ore], line: Main, km: 103.58, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail signal 2 nothing-clears }
    objectives: [a passes 6 + 10]
  script: |
    wait 12; route 2 6; route 6 D109; until call; answer; block points 1 reverse s; block points 5 normal s
    consult diagram 2 6; consult register 2 6; consult work 2 6; consult far-end 2 6; until reply
    authorise {a} 2 6 last none failed signal 2 block clear restricted; until reply; acknowledge {a}
    until {a} passes 6; unblock 2
  finding: pass-facing-secured

points-set-behind-a-stuck-signal:
  why: 'Rule 6005 6: moving points makes a signal that will not go to STOP no more restrictive, so nothing is owed for it.'
  drill: it-will-not-go-back
  script: |
    until {first} passes 2 + 20; block signal 2 affected; can signal 2 restraint; until {second} enters
    restrain {second} 2; until reply; acknowledge {second}; report maintainer signal 2; until reply
    until 09:04:10; points 1 reverse; wait 8; block points 1 reverse s; block points 5 normal s
    identify {second}; until reply; consult diagram 2 6; consult register 2 6; consult work 2 6
    consult last-train 2 6; consult far-end 2 6; until reply
    authorise {second} 2 6 last left {first} failed signal 2 block clear restricted; until reply; acknowledge {second}
  passed: true

a-blind-emergency-call-is-not-the-drill:
  why: The freight is stopped before it has overrun anything, so the drill's lesson is never met.
  drill: no-answer
  script: until {freight} enters + 5; emergency-call {freight}; until reply; until {freight} stops
  passed: false
