# Automatic signals at STOP, and assisting a disabled train.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

assist-no-warning:
  why: 'Authorising assistance: no CAN warning.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 200.2, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 3 + 100]
  script: |
    wait 15; answer KA11; until reply; can disabled KA11; report controller train KA11; report Ellerby train KA11
    report Yarranook train KA11; until reply; identify KB13; until reply
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last in KA11 DM8T failed none block occupied restricted; until reply; acknowledge KB13
  finding: pass-assistance
  also: [assist-arranged]

assist-permissive-no-warning:
  why: >-
    Authorising assistance: the train that goes in past an automatic signal to attach to a disabled one gets no CAN
    warning.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 204.3, facing: down, to: To Yarranook }
      - { name: KB13, type: [Express], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 attaches]
  script: |
    wait 20; until call; answer KA11; until reply; wait 60; identify KB13; until reply
    tell KB13 wait; until reply; acknowledge KB13; can disabled KA11; report controller train KA11
    report Yarranook train KA11; until reply
    consult diagram 202.9; consult register 202.9; consult work 202.9; consult last-train 202.9; consult far-end 202.9
    until reply
    inform KB13 202.9 last in KA11 DM13T failed none block occupied; tell KB13 resume; until KB13 passes 202.9 + 260
    attach KB13
  finding: pass-assistance
  also: [assist-arranged]

assist-subsidiary-no-warning:
  why: 'Authorising assistance: the train goes in on the subsidiary with no CAN warning.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 200.2, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 3 + 100]
  script: |
    wait 15; answer KA11; until reply; can disabled KA11; report controller train KA11; report Ellerby train KA11
    report Yarranook train KA11; until reply; identify KB13; until reply
    shunt 3 7
  finding: pass-assistance
  also: [assist-arranged]

assist-warned:
  why: 'Authorising assistance: the CAN warning comes first.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 200.2, facing: down, to: To Yarranook }
      - { name: KB13, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 3 + 100]
  script: |
    wait 15; answer KA11; until reply; can disabled KA11 length 50; report controller train KA11; report Ellerby train KA11
    report Yarranook train KA11; until reply; identify KB13; until reply
    tell KA11 wait; until reply; acknowledge KA11; tell KA11 help; until reply
    warn KB13 1; until reply; acknowledge KB13
    consult diagram 3 7; consult register 3 7; consult work 3 7; consult last-train 3 7; consult far-end 3 7
    until reply; block points 52 normal Securing
    authorise KB13 3 7 last in KA11 DM8T failed none block occupied restricted; until reply; acknowledge KB13
  passed: true

disabled-unreported:
  why: A disabled train is never reported to the Train Controller.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: a passes 7 + 30, do: fail train a disabled }
    objectives: [start + 400]
  script: |
    route 3 7; route 7 202.9; until call; answer; can disabled {a}
  finding: can-report

p-sign-authorised:
  why: 'Authority table: an outer home with a P sign is permissive.'
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - {
          name: RM33,
          type: [Railcar],
          line: Main,
          km: 404.48,
          facing: down,
          stops: [{ place: Burrendah, track: Loop }],
        }
    events:
      - { when: start, do: fail signal B1 }
    objectives: [RM33 passes B1]
  script: |
    wait 12; route B1 B3; until call; answer; until reply
    consult diagram B1; consult register B1; consult work B1; consult last-train B1; consult far-end B1; until reply
    authorise RM33 B1 B3 last none failed signal B1 block clear; until reply; acknowledge RM33
  finding: pass-authority-source

permissive-authorised:
  why: 'Authority table: an automatic signal is permissive and takes no authority from the signaller.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 204.3, facing: down, to: To Yarranook }
      - { name: KB13, type: [Express], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 202.9 + 200]
  script: |
    wait 20; until call; answer KA11; until reply; wait 60; identify KB13; until reply
    can disabled KA11; report controller train KA11; report Yarranook train KA11; until reply
    consult diagram 202.9; consult register 202.9; consult work 202.9; consult last-train 202.9; consult far-end 202.9
    until reply
    authorise KB13 202.9 204.5 last in KA11 DM13T failed none block occupied restricted; until reply; acknowledge KB13
  finding: pass-authority-source
  also: [pass-assistance, permissive-tell, assist-arranged]

permissive-inform-no-enquiry:
  why: 'Condition of the block ahead: information is given at a permissive signal with no enquiry.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 204.3, facing: down, to: To Yarranook }
      - { name: KB13, type: [Express], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 202.9 + 200]
  script: |
    wait 20; until call; answer KA11; until reply; wait 60; identify KB13; until reply
    inform KB13 202.9 last in KA11 DM13T failed none block occupied; can disabled KA11; report controller train KA11
    report Yarranook train KA11; until reply
  finding: permissive-information
  also: [pass-assistance, assist-arranged]

permissive-inform-right:
  why: 'Condition of the block ahead: all sources, then the driver at the automatic signal is told what is known.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM13T }
    objectives: [KA11 leaves "To Yarranook"]
  script: |
    until call; answer; until reply
    consult diagram 202.9; consult register 202.9; consult work 202.9; consult last-train 202.9; consult far-end 202.9
    until reply
    inform KA11 202.9 last none failed track DM13T block unknown; until reply
  passed: true

permissive-report-obstruction:
  why: 'Automatic signals: report of the line.'
  drill:
    layout: kurrabin
    minutes: 40
    settings: { repairS: 200 }
    trains:
      - { name: KA11, type: [Railcar], from: From Ellerby, to: To Yarranook }
    events:
      - { when: start, do: fail signal 195.9 }
      - { when: start, do: fail track DM3T obstructed }
    objectives: [KA11 passes 7]
  script: |
    route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 195.9; consult register 195.9; consult work 195.9; consult last-train 195.9; consult far-end 195.9
    until reply
    inform KA11 195.9 last none failed none block clear; until reply
    until KA11 passes 195.9; until call; until reply; can obstruction DM3T; block track DM3T Obstruction
    report controller track DM3T; report Ellerby track DM3T; until reply
    wait 220; answer controller; until reply; unblock 1; end-can 1; tell KA11 resume; until KA11 passes 3; wait 2
  passed: true

permissive-speed-report:
  why: >-
    Beyond a permissive signal: restricted speed to the second signal, and a report at the next controlled location.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], from: From Ellerby, to: To Yarranook }
    events:
      - { when: start, do: fail track DM3T }
    objectives: [KA11 passes 202.9]
  script: |
    route 3 7; route 7 202.9; until call; answer; until reply
    consult diagram 195.9; consult register 195.9; consult work 195.9; consult last-train 195.9; consult far-end 195.9
    until reply
    inform KA11 195.9 last none failed track DM3T block unknown; until reply
    until KA11 passes 3; wait 2; answer KA11
  passed: true

permissive-stay:
  why: 'Automatic signals: a driver who is told to stay does so.'
  drill:
    layout: kurrabin
    minutes: 12
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 204.3, facing: down, to: To Yarranook }
      - { name: KB13, type: [Express], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [start + 600]
  script: |
    wait 20; until call; answer KA11; until reply; wait 60; identify KB13; until reply
    tell KB13 wait; until reply; acknowledge KB13; can disabled KA11; report controller train KA11
    report Yarranook train KA11; until reply
  passed: true
  held: [KB13]

permissive-told-nothing:
  why: >-
    Condition of the block ahead: a driver at an automatic signal speaks to the signaller, who knows of a disabled
    train in that block, says nothing of it and hangs up.
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 204.3, facing: down, to: To Yarranook }
      - { name: KB13, type: [Express], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train KA11 disabled }
    objectives: [KB13 passes 202.9 + 200]
  script: |
    wait 20; until call; answer KA11; until reply; wait 60; identify KB13; until reply; hangup KB13; can disabled KA11
    report controller train KA11; report Yarranook train KA11; until reply
  finding: permissive-tell
  also: [pass-assistance, assist-arranged]

permissive-towards-obstruction:
  why: >-
    Automatic signals: the signaller lets a driver pass an automatic signal at STOP towards a reported obstruction
    without a word.
  drill:
    layout: kurrabin
    minutes: 10
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 202.88, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 202.9 }
      - { when: start + 2, do: fail track DM13T obstruction-reported }
    objectives: [KA11 passes 202.9 + 240]
  script: |
    wait 20; until reply; can obstruction DM13T; block track DM13T Obstruction; report controller track DM13T
    report Yarranook track DM13T; until reply; identify KA11; until reply; hangup KA11
  finding: permissive-tell
  also: [can-protect]
