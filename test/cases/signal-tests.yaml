# Testing a signal with trains about.
# These cases are model-written and model-labelled. verdicts.test.ts says how to read them.

arc-test-not-told-over:
  why: 'Rule 6005 8: the crew is released but never told that the test has finished.'
  drill:
    layout: mullering
    minutes: 20
    settings: { repairS: 60 }
    setup: [report maintainer signal 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 100 }],
        }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [a passes 4]
  script: |
    wait 70; answer maintainer; tell {a} testing; until reply; acknowledge {a}
    test 4; wait 55; answer maintainer; wait 3; log-test 4 passed; tell {a} resume; until reply
    route 4 D109
  finding: test-record

arc-test-released-early:
  why: 'Rule 6005 8: crew released during the test.'
  drill:
    layout: mullering
    minutes: 4
    settings: { repairS: 60 }
    setup: [report maintainer signal 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 100 }],
        }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [start + 200]
  script: |
    wait 70; answer maintainer; tell {a} testing; until reply; acknowledge {a}
    test 4; wait 10; tell {a} tested; wait 60; answer maintainer
  finding: test-standing
  also: [test-record]

arc-test-untold:
  why: 'Rule 6005 8: standing crew not told of the test.'
  drill:
    layout: mullering
    minutes: 4
    settings: { repairS: 60 }
    setup: [report maintainer signal 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 100 }],
        }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [start + 200]
  script: |
    wait 70; answer maintainer; test 4; wait 55; answer maintainer; wait 3
  finding: test-standing
  also: [test-record]

arc-test-wrong-record:
  why: 'Rule 6005 8: the record gives the wrong result.'
  drill:
    layout: mullering
    minutes: 20
    settings: { repairS: 60 }
    setup: [report maintainer signal 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 100 }],
        }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [a passes 4]
  script: |
    wait 70; answer maintainer; tell {a} testing; until reply; acknowledge {a}
    test 4; wait 55; answer maintainer; wait 3; tell {a} tested; log-test 4 failed; until reply
    route 4 D109; until call; answer
  finding: test-record

authority-during-test:
  why: >-
    Rule 6005 8: in the middle of a test, the crew that is held for it is authorised past the signal.
  drill:
    layout: mullering
    minutes: 3
    settings: { repairS: 60 }
    setup: [report maintainer signal 4]
    trains:
      - {
          name: a,
          type: [Railcar],
          line: Main,
          km: 105.25,
          facing: down,
          to: Korrelup,
          stops: [{ place: Mullering, track: Main, until: 100 }],
        }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [start + 100]
  script: |
    wait 70; answer maintainer; tell {a} testing; until reply; acknowledge {a}
    test 4; wait 5
    authorise {a} 4 D109 last none failed signal 4 block clear
  finding: test-standing
  also: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-tell-condition]

test-train-signalled-up-to-it:
  why: >-
    Rule 6005 8: while signal 4 is under test the controller clears signal 2 and brings a train up to it; the crew is
    told nothing before or after.
  drill:
    layout: mullering
    minutes: 20
    settings: { repairS: 30, testS: 120 }
    setup: [report maintainer signal 4]
    trains:
      - { name: a, type: [Railcar], line: Main, km: 103.58, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail signal 4 }
    objectives: [a passes 4]
  script: |
    wait 40; test 4; wait 2; route 2 4; wait 128; answer maintainer; wait 3; log-test 4 passed; route 4 D109
  finding: protection-holds
