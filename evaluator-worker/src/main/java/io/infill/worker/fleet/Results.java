package io.infill.worker.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Attachment;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.OutputList;
import io.infill.proto.v1.Problem;
import io.infill.proto.v1.Released;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Success;
import io.infill.worker.evaluator.Outcome;
import java.util.Arrays;
import java.util.List;

/** Puts outcomes into the protocol's messages, within its limits. */
final class Results {
    private static final int LOG_BYTES = 16 * 1024;
    /** Past 4 MiB, the service would close the stream each time that the result is sent. */
    private static final int MESSAGE_BYTES = 4_000_000;

    private static final int REASON_CHARACTERS = 4000;

    private Results() {}

    static Result released(String ticket) {
        return Result.newBuilder()
                .setTicket(ticket)
                .setReleased(Released.getDefaultInstance())
                .build();
    }

    static Result.Builder of(String ticket, Outcome outcome) {
        Result.Builder result = Result.newBuilder().setTicket(ticket).setLogTail(tail(outcome.log()));
        if (outcome instanceof Outcome.Success success) {
            return result.setSuccess(success(success)).build().getSerializedSize() <= MESSAGE_BYTES
                    ? result
                    : result.setFailure(problem("The outputs and their names take more than 4 MB. Return fewer."));
        }
        if (outcome instanceof Outcome.Failure failure) {
            return result.setFailure(problem(failure.reason()).addAllAttachments(attachments(failure)));
        }
        if (outcome instanceof Outcome.Retry retry) {
            return result.setRetry(problem(retry.reason()));
        }
        return result.setRejection(problem(((Outcome.Rejection) outcome).reason()));
    }

    private static Success.Builder success(Outcome.Success outcome) {
        Success.Builder success = Success.newBuilder();
        outcome.outputs()
                .forEach((name, value) ->
                        success.addOutputs(Output.newBuilder().setName(name).setValue(value)));
        outcome.lists().forEach((name, values) -> {
            OutputList.Builder list = OutputList.newBuilder().setName(name);
            Arrays.stream(values).forEach(list::addValues);
            success.addLists(list);
        });
        return success.addAllAttachments(attachments(outcome)).setRemark(brief(outcome.remark()));
    }

    private static List<Attachment> attachments(Outcome outcome) {
        return outcome.attachments().entrySet().stream()
                .map(file -> Attachment.newBuilder()
                        .setName(file.getKey())
                        .setText(file.getValue())
                        .build())
                .toList();
    }

    private static Problem.Builder problem(String reason) {
        return Problem.newBuilder().setReason(brief(reason));
    }

    private static String brief(String reason) {
        return storable(reason.substring(0, Math.min(reason.length(), REASON_CHARACTERS)));
    }

    private static String tail(String log) {
        byte[] bytes = storable(log).getBytes(UTF_8);
        int start = Math.max(0, bytes.length - LOG_BYTES);
        while (start < bytes.length && (bytes[start] & 0xC0) == 0x80) {
            start++;
        }
        return new String(bytes, start, bytes.length - start, UTF_8);
    }

    /** PostgreSQL's text holds no NUL. */
    private static String storable(String text) {
        return text.replace('\0', ' ');
    }
}
