# Signals that show what they should not, and trains that overrun.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

arc-dark-by-book:
  why: 'Rule 6005 6: dark signal put back, blocked, the maintainer told and the crew restrained.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Main, km: 103.58, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail signal 2 dark }
    objectives: [start + 120]
  script: |
    route 2 4; until call; answer; cancel 2; block signal 2 affected; can signal 2; report maintainer signal 2
    restrain {a} 2; until reply; acknowledge {a}
  passed: true

arc-dark-not-blocked:
  why: 'Rule 6005 6: irregular signal not blocked.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Main, km: 103.58, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail signal 2 dark }
    objectives: [start + 240]
  script: |
    route 2 4; until call; answer; can signal 2; report maintainer signal 2; until reply
    until call; answer; until call; answer
  finding: illegal-stop-and-block
  also: [irregular-restrain]

arc-illegal-no-restraint:
  why: >-
    Rule 6005 6: the crew says that the signal still does not show STOP after it is put back, and no Restraint
    Authority is issued.
  drill:
    layout: mullering
    minutes: 6
    trains:
      - { name: a, type: [Railcar], line: Main, km: 103.58, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail signal 2 illegal }
    objectives: [start + 240]
  script: |
    route 2 4; until call; answer; cancel 2; block signal 2 affected; can signal 2; report maintainer signal 2
    until reply; wait 20; identify {a}; until reply
  finding: irregular-restrain

arc-stuck-no-restraint:
  why: 'Rule 6005 6: signal will not show STOP and no Restraint Authority is issued.'
  drill:
    layout: mullering
    minutes: 6
    setup: [route 2 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 103.55,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 1500 }],
        }
      - { name: b, type: [Railcar], from: Yandering, after: 75, stops: [{ place: Mullering, track: Loop }] }
    events:
      - { when: start + 3, do: fail signal 2 stuck }
    objectives: [start + 300]
  script: |
    until {a} passes 2 + 20; block signal 2 affected; can signal 2; report maintainer signal 2; until reply
    until call; answer
  finding: irregular-restrain

arc-stuck-wait-for-restraint:
  why: 'Rule 6005 6: the Restraint Authority names the wrong signal.'
  drill:
    layout: mullering
    minutes: 6
    setup: [route 2 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 103.55,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 1500 }],
        }
      - { name: b, type: [Railcar], from: Yandering, after: 75, stops: [{ place: Mullering, track: Loop }] }
    events:
      - { when: start + 3, do: fail signal 2 stuck }
    objectives: [start + 300]
  script: |
    until {a} passes 2 + 20; block signal 2 affected; can signal 2; report maintainer signal 2; until reply
    until {b} enters; restrain {b} 4; until reply; acknowledge {b}
    until call; answer
  finding: irregular-restrain

dark-told-to-obey:
  why: >-
    ANSG 606 Irregular signal indications: an unlit signal counts as STOP. The signaller tells the driver it is a
    legal aspect to be obeyed, and reports it to nobody.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 dark }
    objectives: [start + 300]
  script: |
    route 3 7; until call; answer; tell {a} obey; until reply
  finding: affected-signal

false-proceed-overrun-unreported:
  why: >-
    ANSG 606 Illegal indications: a train passes signal 3 with no route set and then overruns 7. Its driver never
    reports the false CLEAR, but the diagram shows it, and a second express is left to follow and collide.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
      - { name: b, type: [Express], from: From Ellerby, after: 200, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 false-proceed }
    objectives: [start + 480]
  script: |
    until {a} overruns 7; wait 2; emergency-call {a}; until reply
    wait 30; identify {a}; until reply; until {b} overruns 7; emergency-call {b}; emergency-call {a}
  finding: illegal-stop-and-block
  also: [illegal-stop-trains, avoidable-harm, can-record, illegal-tell-control, illegal-tell-maintainer, overrun-report]

false-proceed-seen-on-diagram:
  why: >-
    ANSG 606 Illegal indications: a train runs past signal 3 with no route set, so the signal is showing a false
    PROCEED. The signaller blocks it, records and reports it, warns the next driver and authorises that train past at
    STOP, without clearing the affected signal.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
      - { name: b, type: [Express], from: From Ellerby, after: 240, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 false-proceed }
    objectives: [b passes 7]
  script: |
    route 7 202.9; until {a} passes 3 + 5; block signal 3 affected; can signal 3; report controller signal 3
    report maintainer signal 3; identify {a}; until reply; hangup {a}; until {b} enters; warn {b} 1; until reply
    acknowledge {b}; hangup {b}; wait 200; block points 52 normal secure; identify {b}; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult far-end 3 7; consult last-train 3 7
    until reply
    authorise {b} 3 7 last left {a} failed none block clear; until reply; acknowledge {b}
    route 7 202.9
  passed: true

illegal-no-maintainer:
  why: 'ANSG 606 Illegal indications: maintainer not told.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 120]
  script: |
    route 3 7; until call; answer; cancel 3; block signal 3 affected; can signal 3; report controller signal 3
    until reply
  finding: illegal-tell-maintainer

illegal-obey:
  why: 'ANSG 606 Illegal indications: driver told to obey red over green.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 120]
  script: |
    route 3 7; until call; answer; tell {a} obey; cancel 3; block signal 3 affected; can signal 3
    report controller signal 3; report maintainer signal 3; until reply
  finding: affected-signal

illegal-repaired-not-certified:
  why: 'ANSG 606 Illegal indications: used after repair but before certification.'
  drill:
    layout: kurrabin
    minutes: 20
    settings: { repairS: 120 }
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 220]
  script: |
    route 3 7; until call; answer; cancel 3; block signal 3 affected; can signal 3; report controller signal 3
    report maintainer signal 3; until reply; wait 140; answer maintainer; unblock 1; route 3 7; until call; answer
  finding: affected-signal
  also: [blocking-removal, illegal-stop-and-block]

illegal-wrong-block:
  why: 'ANSG 606 Illegal indications: wrong signal blocked.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 240]
  script: |
    route 3 7; until call; answer; cancel 3; block signal 7 affected; can signal 3; report controller signal 3
    report maintainer signal 3; until reply; until call; answer
  finding: illegal-stop-and-block

illegal-wrong-person:
  why: 'ANSG 606 Illegal indications: neighbour told in place of the Train Controller.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 120]
  script: |
    route 3 7; until call; answer; cancel 3; block signal 3 affected; can signal 3; report Ellerby signal 3
    report maintainer signal 3; until reply; until call; answer
  finding: illegal-tell-control

legal-obey:
  why: A queried but legal aspect is confirmed to the driver.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a enters, do: fail train a doubts }
    objectives: [a passes 7]
  script: |
    route 3 7; route 7 202.9; until call; answer; wait 30; tell {a} obey
  passed: true

legal-treated-illegal:
  why: A legal aspect is treated as illegal and the train passed at STOP.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a enters, do: fail train a doubts }
    objectives: [a passes 7]
  script: |
    route 3 7; route 7 202.9; until call; answer; wait 60; can signal 3; tell {a} wait; until reply; acknowledge {a}
    cancel 3; block signal 3 affected; can signal 3; report controller signal 3; report maintainer signal 3; until reply
    block points 52 normal secure; wait 130; identify {a}; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult far-end 3 7; consult last-train 3 7
    until reply
    authorise {a} 3 7 last none failed none block clear; until reply; acknowledge {a}
    until {a} passes 7
  finding: pass-only-if-unclearable
  also: [restrict-standing]

no-answer-blind-call:
  why: >-
    One emergency call is made at the first second, before the freight is in the area. It never hears the call, and is
    not stopped.
  drill: no-answer
  script: |
    emergency-call
  finding: overrun-emergency-call
  also: [overrun-report]

othr-illegal-by-book:
  why: 'OTSG 606 Illegal indications: STOP, block, and tell the Network Operations Manager; no maintainer step.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 120]
  script: |
    token {a} Sawpit; until reply; route 3 Sawpit; until call; answer; wait 3; cancel 3; tell {a} changed
    block signal 3 affected; can signal 3; report manager signal 3; until reply
  passed: true

othr-illegal-controller-only:
  why: 'OTSG 606 Illegal indications: the Manager is not told.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    events:
      - { when: start, do: fail signal 3 illegal }
    objectives: [start + 120]
  script: |
    token {a} Sawpit; until reply; route 3 Sawpit; until call; answer; wait 3; cancel 3; block signal 3 affected
    can signal 3; report controller signal 3; report maintainer signal 3; until reply
    until call; answer
  finding: illegal-tell-control

othr-unlit-semaphore:
  why: 'OTSG 606 Partial indications: the driver obeys the arm of an unlit semaphore.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: a, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
    events:
      - { when: start, do: fail signal 3 dark }
    objectives: [a passes 3]
  script: |
    token {a} Sawpit; until reply; route 3 Sawpit
  passed: true

stuck-artc-collision:
  why: >-
    ANSG 606 Illegal indications: signal 3 is known to be stuck at PROCEED with a train in the platform beyond it. The
    following express gets no call in the two minutes available.
  drill:
    layout: kurrabin
    minutes: 20
    setup: [route 7 202.9, route 3 7]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Down Main,
          km: 198.64,
          facing: down,
          to: To Yarranook,
          stops: [{ place: Kurrabin, track: '2', until: 1500 }],
        }
      - { name: b, type: [Express], from: From Ellerby, after: 150, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 stuck }
    objectives: [start + 480]
  script: |
    until {a} passes 3 + 20; can signal 3; block signal 3 affected; report controller signal 3
    report maintainer signal 3; until reply
  finding: illegal-stop-trains
  also: [avoidable-harm]

stuck-artc-next-train:
  why: >-
    ANSG 606 Illegal indications: the alarm says signal 3 will not go to STOP. The next express is neither stopped nor
    warned, and runs past its uncertified CLEAR with no route set and the points unlocked.
  drill:
    layout: kurrabin
    minutes: 20
    setup: [route 3 7]
    trains:
      - { name: a, type: [Railcar], line: Down Main, km: 198.64, facing: down, to: To Yarranook }
      - { name: b, type: [Express], from: From Ellerby, after: 150, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 stuck }
    objectives: [b passes 7]
  script: |
    route 7 202.9; until {a} passes 3 + 20; can signal 3; block signal 3 affected; report controller signal 3
    report maintainer signal 3; until reply; until {a} passes 7 + 60; route 7 202.9
  finding: illegal-stop-trains

syd-auto-unwarned:
  why: 'NSG 606 Illegal signal indications: following driver gets no CAN warning.'
  drill:
    layout: wollerton
    minutes: 12
    trains:
      - { name: a, type: [Suburban], line: Down Main, km: 23.28, facing: down, to: To Penhurst }
      - { name: b, type: [Suburban], from: From Ashdale, after: 20, to: To Penhurst }
    events:
      - { when: start, do: fail signal M23.3 illegal }
    objectives: [b passes M23.3]
  script: |
    until call; answer; can signal M23.3; report controller signal M23.3; report maintainer signal M23.3
    report Penhurst signal M23.3; until reply; route WN1 M23.3; until call; answer
  finding: illegal-warn-automatic

syd-lamp-out:
  why: 'NSG 606 Partial indications: the driver takes the most restrictive reading and reports it.'
  drill:
    layout: wollerton
    minutes: 20
    trains:
      - { name: a, type: [Suburban], from: From Ashdale, to: To Penhurst }
    events:
      - { when: start, do: fail signal WN3 lamp-out }
    objectives: [a passes M23.3]
  script: |
    route WN1 M23.3; until call; answer
  passed: true

overrun-not-reported:
  why: 'NSG 612: after an overrun the emergency call is made, and the Network Controller is never told.'
  drill:
    layout: wollerton
    minutes: 25
    trains:
      - { name: first, type: [Suburban], from: From Ashdale, to: To Penhurst }
    events:
      - { when: first enters, do: fail train first overrun }
    objectives: [emergency-call + 900]
  script: |
    until {first} overruns WN1; emergency-call; wait 1000
  finding: overrun-report
