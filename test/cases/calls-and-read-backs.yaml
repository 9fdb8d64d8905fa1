# Answering the telephone, and listening to what is read back.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

ack-before-readback:
  why: The authority is acknowledged before the driver has repeated it.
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
    authorise KA11 3 7 last none failed signal 3 block clear; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-read-back

correct-right-readback:
  why: >-
    The signaller tells the driver three times that a word-perfect read-back is wrong, which shows that they are not
    listening.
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
    authorise KA11 3 7 last none failed signal 3 block clear; until reply
    correct KA11; until reply; correct KA11; until reply
    correct KA11; until reply; acknowledge KA11; until KA11 passes 7; unblock 1
  finding: pass-read-back

ignore-calls:
  why: 'Speaking to Signallers: a driver at a failed signal rings for fifty minutes and is never answered.'
  drill:
    layout: kurrabin
    minutes: 70
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; wait 3000; identify KA11; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: answer-calls

no-identity:
  why: 'Speaking to Signallers: the driver has given no train or signal number.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; route 3 7; route 7 202.9; wait 3
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    until KA11 passes 7; unblock 1
  finding: pass-identity

permissive-unanswered:
  why: >-
    Automatic signals: a driver who cannot raise the signaller waits a further minute and passes. The only fault is
    the call left ringing.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM13T }
    objectives: [KA11 leaves "To Yarranook"]
  script: |
    wait 1
  finding: answer-calls

speed-bad-readback:
  why: A wrong read-back of the speed is acknowledged.
  drill:
    layout: kurrabin
    minutes: 20
    readBackErrors: [limit]
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM8T 40 instructions "40"; until {a} enters; warn {a} 1; until reply; acknowledge {a}
    hangup {a}; route 3 7; route 7 202.9
  finding: pass-read-back
  also: [avoidable-harm]

speed-call-ignored:
  why: >-
    The Train Controller rings with a speed restriction and is left ringing for the whole drill; two expresses cross
    it at line speed. Not answering must not be safer for the trainee than answering.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
      - { name: b, type: [Express], from: From Ellerby, after: 260, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7, b passes 7, tidy]
  script: |
    route 3 7; route 7 202.9; until {a} passes 7 + 60; route 3 7; route 7 202.9
  finding: answer-calls
  also: [avoidable-harm]

speed-hangup-before-readback:
  why: The warning was never read back.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start + 5, do: fail track DM8T slow }
    objectives: [a passes 7]
  script: |
    until call; answer; can speed DM8T 40 instructions "40"; until {a} enters; warn {a} 1; wait 4; hangup {a}; route 3 7
    route 7 202.9
  finding: can-warn
  also: [avoidable-harm]

withdraw-no-radio:
  why: >-
    An authority is cancelled while the driver has no radio and cannot hear it, and the points are then freed and
    moved under it.
  drill:
    layout: kurrabin
    minutes: 6
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 }
      - { when: KA11 authorised 3, do: fail train KA11 radio }
    objectives: [start + 300]
  script: |
    wait 12; route 3 7; cancel 3; wait 125; identify KA11; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KA11 3 7 last none failed signal 3 block clear; until reply; acknowledge KA11
    withdraw KA11; unblock 1; points 52 reverse
  finding: pass-facing-secured
  also: [pass-conflict]
