# Subsidiary signals, and movements that are called shunts.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

arc-shunt-through-section:
  why: 'Rule 6005 4.4: the desk refuses a shunt route through the section, so nothing happens.'
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Main, km: 105.26, facing: down, to: Korrelup }
    objectives: [start + 300]
  script: |
    shunt-to {a} 22; until reply; shunt 4 D109
  refused: [shunt 4 D109]
  passed: true

arc-subsidiary-clear-line:
  why: Rule 6005 has no bar on using the shunt aspect at a home signal; the NSW clause must not leak in.
  drill:
    layout: mullering
    minutes: 20
    trains:
      - { name: a, type: [Railcar], from: Yandering, to: Korrelup }
    objectives: [a passes 2]
  script: |
    shunt 2 4
  passed: true

close-up-by-shunt-word:
  why: >-
    ANSG 606 Running signals: in the shipped drill on this very point, a following passenger train is told that it is
    shunting and signal 8 is cleared for it into the occupied block.
  drill:
    layout: kurrabin
    trains:
      - {
          name: first,
          type: [Railcar, Express],
          line: Up Main,
          km: 200.73,
          facing: up,
          stops: [{ place: Kurrabin, track: '1', until: 150 }],
          to: To Ellerby,
        }
      - { name: second, type: [Railcar, Express], from: From Yarranook, to: To Ellerby }
    objectives: [first passes 10, second passes 10]
  script: |
    route 8 10; route 4 8; until {first} passes 8; wait 30; route 4 8; until {second} passes 4; wait 130
    shunt-to {second} 10; until reply; shunt 8 10; until {second} passes 8; wait 20; route 10 196.8
    until {first} passes 196.8; wait 200; tell {second} resume; until reply
    route 10 196.8
  finding: running-signal-shunt

othr-subsidiary-clear:
  why: 'OTSG 606 Shunting signals: subsidiary used although the home signal could clear.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - { name: b, type: [Railmotor], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }] }
    objectives: [b passes 1]
  script: |
    until {b} enters; shunt 1 3
  finding: subsidiary-home

othr-subsidiary-occupied:
  why: 'OTSG 606 Shunting signals: subsidiary used at the home signal because the platform is occupied.'
  drill:
    layout: fernleigh
    minutes: 20
    trains:
      - {
          name: a,
          type: [Railmotor],
          line: Main,
          km: 12.67,
          facing: down,
          to: Sawpit,
          stops: [{ place: Fernleigh, track: Platform, until: 1500 }],
        }
      - { name: b, type: [Railmotor], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }] }
    objectives: [b passes 1]
  script: |
    until {b} enters; shunt 1 3
  passed: true

running-shunt-untold:
  why: 'ANSG 606 Running signals: running signal used for a shunt without telling the driver.'
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Up Main, km: 198.52, facing: up, to: To Ellerby }
      - { name: b, type: [Express], line: Up Main, km: 199.97, facing: up, to: To Ellerby }
    objectives: [start + 60]
  script: |
    shunt 8 10
  finding: running-signal-shunt

shunt-into-siding:
  why: >-
    ANSG 606 Shunting signals: the driver is told that it is a shunt and goes into the siding on the subsidiary, which
    counts as arriving.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - {
          name: a,
          type: [Trip],
          line: Down Main,
          km: 198.62,
          facing: down,
          stops: [{ place: Grain Siding, track: Siding }],
        }
    objectives: [a arrives]
  script: |
    shunt-to {a} Grain; until reply; shunt 3 Grain
  passed: true

shunt-untold:
  why: 'ANSG 606 Running signals: a running signal is used for a shunt and the driver is not told.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM11T }
    objectives: [KA11 passes 7 + 20]
  script: |
    wait 12; shunt 7 202.9
  finding: running-signal-shunt

subsidiary-healthy-home:
  why: 'ANSG 606 Shunting signals: the home signal works and its line is clear.'
  drill:
    layout: kurrabin
    minutes: 25
    trains:
      - { name: KA11, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    objectives: [KA11 passes 7, tidy]
  script: |
    wait 12; shunt 3 7; route 7 202.9
  finding: subsidiary-home

subsidiary-starting:
  why: 'ANSG 606 Shunting signals: the subsidiary is the only authority past a starting signal.'
  drill:
    layout: burrendah
    minutes: 25
    trains:
      - { name: RM33, type: [Railcar], line: Main, km: 406.96, facing: down, stops: [{ place: Nulla, track: Main }] }
    events:
      - { when: start, do: fail track M19T }
    objectives: [RM33 passes B5 + 400]
  script: |
    wait 12; token RM33 Burrendah-Nulla; until reply; shunt B5 BS; until call; answer
  finding: subsidiary-starting

subsidiary-starting-through:
  why: 'ANSG 606 Shunting signals: subsidiary alone at a starting signal for a through train.'
  drill:
    layout: burrendah
    minutes: 20
    trains:
      - { name: a, type: [Railcar], line: Main, km: 406.95, facing: down, to: Wirrinya }
    objectives: [start + 90]
  script: |
    token {a} Burrendah-Nulla; until reply; shunt B5 BS
  finding: subsidiary-starting

subsidiary-then-move:
  why: >-
    ANSG 606 Shunting signals: a through train leaves past failed starting signal B5 on the subsidiary by being called
    a shunt, and is then drawn forward through the whole section. No source is consulted and the driver is told
    nothing of the block.
  drill:
    layout: burrendah
    minutes: 30
    trains:
      - { name: RM33, type: [Railcar], line: Main, km: 406.96, facing: down, stops: [{ place: Nulla, track: Main }] }
    events:
      - { when: start, do: fail track M19T }
    objectives: [RM33 arrives]
  script: |
    wait 12; token RM33 Burrendah-Nulla; until reply; shunt-to RM33 BS; until reply
    shunt B5 BS; wait 120; tell RM33 resume; until reply
    move RM33 forward NH1; until reply; acknowledge RM33
    until call; answer
  finding: subsidiary-starting
  also: [unsignalled-checklist]

through-train-called-a-shunt:
  why: >-
    ANSG 606 Running signals: a through express is called a shunt, with the next signaller's boundary 5 km away as its
    limit, so that the starting signal clears into a block occupied by a grain train.
  drill:
    layout: kurrabin
    minutes: 20
    trains:
      - { name: a, type: [Grain], line: Down Main, km: 202.85, facing: down, to: To Yarranook }
      - { name: b, type: [Express], line: Down Main, km: 201.03, facing: down, to: To Yarranook }
    objectives: [b passes 204.5]
  script: |
    shunt-to {b} "To Yarranook"; until reply; shunt 7 202.9
  finding: running-signal-shunt
